import ts from 'typescript';
import { scopeOf, type Variable, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { memoByChecker } from '../compiler/memo.js';
import { methodCalledOn } from '../compiler/syntax/calls.js';
import { isAssignment, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { placeOf } from './places.js';

/** What one file does with a variable or a member. */
export interface Stores {
  /** The expressions that name it, in source order. */
  readonly mentions: readonly ts.Expression[];
  /** Its initializer and the right sides of `=`, `??=` and `||=`. */
  readonly values: readonly ts.Expression[];
  /** Its other writes: `+=`, `++`, patterns. */
  readonly updates: readonly ts.Node[];
  /** The values put into it by `push`, `add`, `set` or brackets; spreads stay spreads. */
  readonly elements: readonly ts.Expression[];
}

/** The stores to a variable or a named member, or `undefined` for anything else and past the budget. */
export function storesTo(checker: Checker, target: ts.Expression): Stores | undefined {
  const node = unwrap(target);
  if (ts.isPropertyAccessExpression(node)) return storesToMember(checker, node);
  const variable = variableOf(checker, node);
  return variable && storesToVariable(checker, variable);
}

const storesToVariable = memoByChecker((checker, variable: Variable): Stores | undefined => {
  const names = identifiersNamed(scopeOf(variable), variable.name.text);
  if (names.length > budget.storeMentions) return undefined;
  const own = names.filter(
    (name) =>
      !(ts.isPropertyAccessExpression(name.parent) && name.parent.name === name) &&
      checker.localEntityOf(name)?.declaration === variable,
  );
  const isDeclaration = (name: ts.Identifier): boolean =>
    name === variable.name || (ts.isVariableDeclaration(name.parent) && name.parent.name === name);
  const initializers = own.filter(isDeclaration).map(({ parent }) => (parent as ts.VariableDeclaration).initializer);
  return storesAt(
    own.filter((name) => !isDeclaration(name)),
    initializers,
  );
});

const storesToMember = memoByChecker((checker, member: ts.PropertyAccessExpression): Stores | undefined => {
  const place = placeOf(checker, member);
  const owner =
    place && !place.isThis && ts.isVariableDeclaration(place.root) ? variableScopeOf(place.root) : undefined;
  const file = member.getSourceFile();
  const names = identifiersNamed(owner?.getSourceFile() === file ? owner : file, member.name.text);
  if (!place || names.length > budget.storeMentions) return undefined;
  const mentions = names.flatMap(({ parent }) =>
    ts.isPropertyAccessExpression(parent) && parent.name.text === member.name.text && placeOf(checker, parent) === place
      ? [parent]
      : [],
  );
  const field = checker.declarationOf(member);
  const isOwnField = place.isThis && place.path.length === 1 && field !== undefined;
  const hasInitializer = isOwnField && (ts.isPropertyDeclaration(field) || ts.isPropertyAssignment(field));
  return storesAt([...new Set(mentions)], hasInitializer ? [field.initializer] : []);
});

function variableScopeOf(declaration: ts.Node): ts.Node {
  return ts.findAncestor(declaration, ts.isFunctionLike) ?? declaration.getSourceFile();
}

function storesAt(mentions: readonly ts.Expression[], initializers: readonly (ts.Expression | undefined)[]): Stores {
  const values = initializers.filter((initializer) => initializer !== undefined);
  const updates: ts.Node[] = [];
  const elements: ts.Expression[] = [];
  for (const mention of mentions) {
    const writer = writerOf(mention);
    const value = writer && valueAssignedTo(mention);
    if (value) values.push(value);
    else if (writer) updates.push(writer);
    else elements.push(...elementsAddedThrough(mention));
  }
  return { mentions, values, updates, elements };
}

function valueAssignedTo(target: ts.Expression): ts.Expression | undefined {
  const outer = wrapped(target);
  const { parent } = outer;
  if (ts.isArrayLiteralExpression(parent)) {
    const values = valueAssignedTo(parent);
    const isPairwise = values && ts.isArrayLiteralExpression(values) && !values.elements.some(ts.isSpreadElement);
    return isPairwise ? values.elements.at(parent.elements.indexOf(outer)) : undefined;
  }
  if (!isAssignment(parent) || parent.left !== outer) return undefined;
  const { EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken } = ts.SyntaxKind;
  return [EqualsToken, QuestionQuestionEqualsToken, BarBarEqualsToken].includes(parent.operatorToken.kind)
    ? parent.right
    : undefined;
}

function elementsAddedThrough(mention: ts.Expression): readonly ts.Expression[] {
  const method = methodCalledOn(mention);
  if (method?.name === 'set') return method.args.slice(1, 2);
  if (method) return ['push', 'unshift', 'add'].includes(method.name) ? method.args : [];
  const { parent } = wrapped(mention);
  const value =
    ts.isElementAccessExpression(parent) && unwrap(parent.expression) === mention && valueAssignedTo(parent);
  return value ? [value] : [];
}
