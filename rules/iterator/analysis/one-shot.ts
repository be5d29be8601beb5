import ts from 'typescript';
import { constantValueOf, variableOf, writesTo } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, isFunctionWithBody, returnedExpressions, soleResultOf } from '../../compiler/functions.js';
import { memoByChecker } from '../../compiler/memo.js';
import { asMethodCall, type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { writtenTypeOf } from '../../compiler/trust.js';
import type { Type } from '../../compiler/type.js';
import { hints } from '../../facts/hints.js';
import { aliasesOf, storesTo, valuesStoredIn } from '../../flow/mentions.js';
import { placeOf } from '../../flow/places.js';
import { lazyHelpers, mapMethods, setMethods } from '../../models/built-ins.js';

/**
 * How a value may fail to run twice.
 * - `generator`: runs once, and is closed by whatever leaves it early.
 * - `iterator`: runs once; it may resume after an early exit, as those of arrays, Maps and Sets do.
 * - `iterable`: declared so that it may be an array or a generator.
 */
export type OneShot = 'generator' | 'iterator' | 'iterable';

/** Whether the value of an expression runs once, by its type or by what was stored in it. */
export const oneShotOf = memoByChecker((checker, expression: ts.Expression): OneShot | undefined =>
  classify(checker, expression, budget.callDepth),
);

/** Whether it is certain that the value runs once. */
export function isIterator(checker: Checker, expression: ts.Expression): boolean {
  const kind = oneShotOf(checker, expression);
  return kind === 'generator' || kind === 'iterator';
}

/** Whether the declaration of a variable or member leaves room for an iterator. Cheaper than `oneShotOf`. */
export function mayHoldIterator(checker: Checker, expression: ts.Expression): boolean {
  const symbol = checker.entityOf(expression);
  const declaration = symbol?.declaration;
  if (!symbol || !declaration) return false;
  if (isRetyped(declaration)) return true;
  const type = symbol.type;
  if (!type.isAny) return oneShotOfType(checker, type) !== undefined;
  return !ts.isParameter(declaration) || declaration.initializer !== undefined;
}

/** Whether a cast, or an annotation that nothing checks, may hide what a variable was given. */
function isRetyped(declaration: ts.Declaration): boolean {
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return false;
  const isUnchecked = isInJavaScript(declaration) && ts.getJSDocType(declaration) !== undefined;
  return ts.isAsExpression(declaration.initializer) || isUnchecked === true;
}

/** Whether the expression is `Symbol.iterator` or `Symbol.asyncIterator`. Syntax only. */
export function isIteratorKey(expression: ts.Expression): boolean {
  const member = asMemberAccess(expression);
  const isKey = member?.name === 'iterator' || member?.name === 'asyncIterator';
  return isKey && ts.isIdentifier(member.object) && member.object.text === 'Symbol';
}

export const oneShotOfType = memoByChecker((checker, type: Type): OneShot | undefined => {
  const kinds = type.present.map((member) => kindOfAlternative(member));
  return kinds.some(Boolean) ? weakestOf(kinds.map((kind) => kind ?? 'iterable')) : undefined;
});

function kindOfAlternative(type: Type): OneShot | undefined {
  if (!type.isObject && !type.isIntersection) return undefined;
  const kind = type.collectionKind;
  // `Iterable<T> & { length: number }` is a collection.
  if (kind === 'iterable') return type.isIntersection ? undefined : kind;
  if (kind !== 'iterator' && (kind !== 'other' || !type.member('next'))) return undefined;
  const own = type.iteratorMember?.declaration;
  if (own && isFunctionWithBody(own)) {
    return soleResultOf(own)?.kind === ts.SyntaxKind.ThisKeyword ? 'iterator' : undefined;
  }
  if (kind === 'other') return undefined;
  const isGenerator = type.ancestry.some((symbol) => symbol.name.endsWith('Generator') && symbol.isBuiltIn);
  return isGenerator ? 'generator' : 'iterator';
}

/** What holds for a value that is one of several. */
function weakestOf(kinds: readonly (OneShot | undefined)[]): OneShot | undefined {
  if (kinds.length === 0 || kinds.includes(undefined)) return undefined;
  return (['iterable', 'iterator', 'generator'] as const).find((kind) => kinds.includes(kind));
}

function classify(checker: Checker, expression: ts.Expression, depth: number): OneShot | undefined {
  const node = unwrap(expression);
  const type = checker.uncastTypeOf(expression);
  const declared = oneShotOfType(checker, type);
  const variable = variableOf(checker, node);
  const hidden = !declared && variable && isRetyped(variable) ? constantValueOf(checker, node) : undefined;
  if (hidden && depth > 0) return ts.isCallExpression(hidden) ? classify(checker, hidden, depth - 1) : undefined;
  if (depth === 0 || (!declared && !type.isAny)) return declared;
  const recur = (value: ts.Expression): OneShot | undefined => classify(checker, value, depth - 1);

  if (ts.isCallExpression(node)) {
    const callee = calleeOf(checker, node);
    if (callee?.asteriskToken) return 'generator';
    const method = asMethodCall(node);
    if (!callee && method && lazyHelpers.has(method.name)) {
      const source = recur(method.receiver);
      if (source && source !== 'iterable') return 'generator';
    }
    if (!declared && !callee) return method && kindOfUntypedCall(checker, method);
    const returned = callee && weakestOf(returnedExpressions(callee).map(recur));
    if (returned && returned !== 'iterable') return returned;
    // What a function declares as an `Iterable` result is most often a collection.
    return declared === 'iterable' ? undefined : declared;
  }

  const values = ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse] : valuesStoredIn(checker, node);
  // An empty array is a placeholder, which no walk can tell from a spent iterator.
  const stored = values
    .filter((value) => !declared || !ts.isArrayLiteralExpression(value) || value.elements.length > 0)
    .map(recur);
  if (
    variable &&
    ts.isParameter(ts.isBindingElement(variable) ? ts.walkUpBindingElementsAndPatterns(variable) : variable)
  ) {
    return declared === 'iterable' && writesTo(checker, variable).length > 0 ? undefined : declared;
  }
  if (values.length === 0) return declared;
  // JavaScript keeps the first type of a variable that later receives an array.
  if (stored.includes(undefined))
    return ts.isConditionalExpression(node) && stored.some(Boolean) ? 'iterable' : undefined;
  const kind = weakestOf(stored);
  return kind === 'iterable' && declared ? declared : kind;
}

/** `matchAll` gives an iterator. So does a view of a Map or Set, and `values()` of anything else may. */
function kindOfUntypedCall(checker: Checker, { name, args, receiver }: MethodCall): OneShot | undefined {
  if (!checker.typeOf(receiver).isAny) return undefined;
  if (name === 'matchAll') return args.length === 1 ? 'iterator' : undefined;
  if (args.length > 0 || (name !== 'keys' && name !== 'values' && name !== 'entries')) return undefined;
  if (!placeOf(checker, receiver)) return undefined;
  if (mayBeOwnClass(checker, receiver)) return 'iterable';
  const isUsedAsKeyed = aliasesOf(checker, receiver).some((mention) => {
    const called = methodCalledOn(mention)?.name;
    // Stores and caches have `get`, `set` and a `keys` that gives an array.
    if (called !== undefined)
      return called === 'has' || called === 'add' || (name !== 'keys' && (called === 'get' || called === 'set'));
    return ts.isPropertyAccessExpression(mention.parent) && mention.parent.name.text === 'size';
  });
  return isUsedAsKeyed || hints.keyedCollection.test(receiver.getText()) ? 'iterator' : 'iterable';
}

/** A library's table may have `get` and `set` too, and give its keys as an array. */
function mayBeOwnClass(checker: Checker, table: ts.Expression): boolean {
  const stores = storesTo(checker, table);
  if (stores?.calls.some(({ name }) => !mapMethods.has(name) && !setMethods.has(name))) return true;
  if (isInJavaScript(table)) return false;
  // TypeScript has no type for it, though nobody wrote `any`: it comes from a package that is not installed.
  const declaration = checker.declarationOf(table);
  const written = declaration && writtenTypeOf(declaration);
  return written ? written.kind !== ts.SyntaxKind.AnyKeyword : !declaration || !ts.isParameter(declaration);
}
