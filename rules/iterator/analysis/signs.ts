import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { isFunctionWithBody, resolveFunction, returnedExpressions } from '../../compiler/functions.js';
import { memoByChecker, memoBySyntax } from '../../compiler/memo.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { asMemberAccess, isAssignment } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { writtenTypeOf } from '../../compiler/trust.js';
import { lazyHelpers } from '../../models/built-ins.js';
import { isIteratorKey } from './one-shot.js';

const views: ReadonlySet<string> = new Set(['entries', 'keys', 'matchAll', 'values']);

/**
 * Whether annotations or the functions that made it suggest that a value is an iterator or an `Iterable`. This infers
 * next to no types, so it can be asked of every argument and every `length` in a file.
 */
export function looksLikeIterator(
  checker: Checker,
  expression: ts.Expression,
  depth: number = budget.callDepth,
): boolean {
  const node = unwrap(expression);
  if (depth === 0) return false;
  if (ts.isIdentifier(node)) return nameLooksLikeIterator(checker, node, depth);
  if (ts.isPropertyAccessExpression(node)) return nameLooksLikeIterator(checker, node.name, depth);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].some((value) => looksLikeIterator(checker, value, depth - 1));
  if (!ts.isCallExpression(node)) return false;

  const callee = unwrap(node.expression);
  if (ts.isElementAccessExpression(callee)) return isIteratorKey(callee.argumentExpression);
  const method = asMemberAccess(callee);
  if (method && views.has(method.name)) return node.arguments.length === (method.name === 'matchAll' ? 1 : 0);
  if (method && lazyHelpers.has(method.name)) return looksLikeIterator(checker, method.object, depth - 1);
  if (ts.isFunctionExpression(callee)) return callee.asteriskToken !== undefined;
  if (method ? needsInference(checker, method.object) : !ts.isIdentifier(callee)) return false;
  const fn = resolveFunction(checker, callee) ?? checker.declarationOf(callee);
  if (!fn || !ts.isFunctionLike(fn)) return false;
  if (isFunctionWithBody(fn) && fn.asteriskToken) return true;
  const result = writtenTypeOf(fn);
  if (result) return namesIterator(result);
  return (
    isFunctionWithBody(fn) &&
    returnedExpressions(fn).some(
      (value) => ts.isCallExpression(value) && looksLikeIterator(checker, value, Math.min(depth - 1, 2)),
    )
  );
}

/** Whether the type of a receiver is neither written down nor that of `this`, a class or a module. */
function needsInference(checker: Checker, receiver: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(receiver)) return needsInference(checker, unwrap(receiver.expression));
  if (!ts.isIdentifier(receiver)) return receiver.kind !== ts.SyntaxKind.ThisKeyword && !ts.isNewExpression(receiver);
  const variable = variableOf(checker, receiver);
  if (!variable || (!ts.isBindingElement(variable) && variable.type)) return false;
  const { initializer } = variable;
  if (initializer && (ts.isNewExpression(initializer) || ts.isObjectLiteralExpression(initializer))) return false;
  return !isInJavaScript(variable) || !ts.getJSDocType(variable);
}

const answersIn = memoByChecker((_checker, _file: ts.SourceFile) => new Map<string, boolean>());

/** Scope is ignored: any declaration of the name in the file, or assignment to it, counts. */
function nameLooksLikeIterator(checker: Checker, name: ts.MemberName, depth: number): boolean {
  const file = name.getSourceFile();
  const answers = answersIn(checker, file);
  let answer = answers.get(name.text);
  if (answer === undefined) {
    answers.set(name.text, false);
    answer = identifiersNamed(file, name.text).some((mention) => receivesIterator(checker, mention, depth));
    answers.set(name.text, answer);
  }
  return answer;
}

function receivesIterator(checker: Checker, name: ts.Identifier, depth: number): boolean {
  const { parent } = name;
  const target = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
  const write = target.parent;
  if (isAssignment(write)) return write.left === target && looksLikeIterator(checker, write.right, depth - 1);
  if (ts.isPropertyAccessExpression(parent) || (parent as ts.NamedDeclaration).name !== name) return false;
  if (ts.isFunctionLike(parent) && !ts.isGetAccessor(parent)) return false;
  const { type, initializer } = parent as Partial<ts.VariableDeclaration>;
  const declared = writtenTypeOf(parent);
  if (declared && namesIterator(declared)) return true;
  const isTrusted = type !== undefined && type.kind !== ts.SyntaxKind.AnyKeyword;
  return !isTrusted && initializer !== undefined && looksLikeIterator(checker, initializer, depth - 1);
}

/** Whether a type as written names an iterator, also through an alias or a constraint in its file. */
function namesIterator(type: ts.TypeNode, followsAlias = true): boolean {
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type))
    return type.types.some((member) => namesIterator(member, followsAlias));
  if (ts.isParenthesizedTypeNode(type) || ts.isJSDocOptionalType(type) || ts.isJSDocNullableType(type))
    return namesIterator(type.type, followsAlias);
  if (!ts.isTypeReferenceNode(type)) return false;
  const { text } = ts.isIdentifier(type.typeName) ? type.typeName : type.typeName.right;
  if (/(Iterable|Iterator|IteratorObject|Generator)$/.test(text)) return true;
  return followsAlias && aliasesIn(type.getSourceFile())(text);
}

const aliasesIn = memoBySyntax((file: ts.SourceFile) => {
  const answers = new Map<string, boolean>();
  const standsForIterator = ({ parent }: ts.Identifier): boolean => {
    const meaning = ts.isTypeAliasDeclaration(parent)
      ? parent.type
      : ts.isTypeParameterDeclaration(parent)
        ? parent.constraint
        : undefined;
    return meaning !== undefined && namesIterator(meaning, false);
  };
  return (name: string): boolean => {
    if (!answers.has(name)) answers.set(name, identifiersNamed(file, name).some(standsForIterator));
    return answers.get(name) === true;
  };
});
