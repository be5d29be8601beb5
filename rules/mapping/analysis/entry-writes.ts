import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { resolveFunction, returnedExpressions } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { keyOfBinding } from '../../compiler/syntax/declarations.js';
import { asMemberAccess, contains, isAssignment } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { shapeAmong } from '../../flow/kinds.js';
import { lineageOf } from '../../flow/lineage.js';
import { enclosingLoops } from '../../flow/loops.js';
import { isSamePlace } from '../../flow/places.js';
import type { Shape } from '../../flow/shape-signs.js';
import { originalValueOf } from '../../flow/values.js';
import { asWalk } from '../../flow/walks.js';

/** An object or a Map that gets one entry for each element of a list. */
export interface EntryWrite {
  readonly node: ts.Expression;
  readonly target: 'object' | 'map';
  /** The finished object or Map, or a mention of it. */
  readonly result: ts.Expression;
  readonly list: ts.Expression;
  /** What the key and the value are computed from. Missing where the list holds the entries as they are. */
  readonly element: ts.BindingName | undefined;
  readonly index: ts.BindingName | undefined;
  readonly key: ts.Expression | undefined;
  readonly value: ts.Expression | undefined;
  /** Whether an entry that is there already is kept, added to or tested for. */
  readonly mindsRepeats: boolean;
}

/** `Object.fromEntries(…)`, `new Map(…)`, `Object.groupBy(…)`, or a write by key in a loop or a reducer. */
export function asEntryWrite(checker: Checker, node: ts.Expression): EntryWrite | undefined {
  if (isAssignment(node)) {
    const slot = unwrap(node.left);
    if (!ts.isElementAccessExpression(slot)) return undefined;
    return inLoop(checker, node, 'object', slot.expression, slot.argumentExpression, node.right);
  }
  if (ts.isObjectLiteralExpression(node)) {
    const [spread, entry] = node.properties;
    if (node.properties.length !== 2 || !ts.isSpreadAssignment(spread) || !ts.isPropertyAssignment(entry))
      return undefined;
    if (!ts.isComputedPropertyName(entry.name)) return undefined;
    return inLoop(checker, node, 'object', spread.expression, entry.name.expression, entry.initializer);
  }
  if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
  const method = asMethodCall(node);
  if (method?.name === 'set' && method.args.length === 2) {
    return inLoop(checker, node, 'map', method.receiver, method.args[0], method.args[1]);
  }
  const list = node.arguments?.at(0);
  if (!list || !/^(fromEntries|groupBy|Map)$/.test(method?.name ?? node.expression.getText())) return undefined;
  const name = globalNameOf(checker, node.expression);
  if (name === 'Object.groupBy') return byCallback(checker, node, list, node.arguments?.at(1), 'key');
  if (name !== 'Object.fromEntries' && name !== 'Map') return undefined;
  // A mapping that is written in place needs no lineage, which asks for types.
  const mapping = asMethodCall(list);
  if (name === 'Map' && mapping?.name === 'map')
    return byCallback(checker, node, mapping.receiver, mapping.args.at(0), 'entry');
  const last = lineageOf(checker, list).steps.findLast(
    ({ kind }) => !['copy', 'prefix', 'extend', 'filter'].includes(kind),
  );
  if (last?.kind === 'map' && !last.frame) return byCallback(checker, node, last.source, last.argument, 'entry');
  const unknown = { element: undefined, index: undefined, key: undefined, value: undefined };
  return { node, target: name === 'Map' ? 'map' : 'object', result: node, list, ...unknown, mindsRepeats: false };
}

/** The members that lead from an element to the expression: `['0']` for `key` in `([key, value]) => …`. */
export function pathFrom(checker: Checker, element: ts.BindingName, expression: ts.Expression): string[] | undefined {
  const node = withoutConversion(originalValueOf(checker, withoutConversion(expression)));
  // In a counting loop, the counter stands in for the element.
  const isCounted = ts.isElementAccessExpression(node) && ts.isBinaryExpression(element.parent);
  if (isCounted && node.argumentExpression.getText() === element.getText()) return [];
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const owner = pathFrom(checker, element, node.expression);
    return (
      owner && [...owner, ts.isPropertyAccessExpression(node) ? node.name.text : node.argumentExpression.getText()]
    );
  }
  const variable = variableOf(checker, node);
  if (!variable || !contains(element, variable.name)) return undefined;
  const path: string[] = [];
  for (let part: ts.Node = variable; ts.isBindingElement(part) && part.name !== element; part = part.parent.parent) {
    path.unshift(keyOfBinding(part));
  }
  return path;
}

/** The value inside `String(x)`, `Number(x)`, `+x`, `x.toString()` or `${x}`, which make the same property key. */
export function withoutConversion(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.PlusToken) return unwrap(node.operand);
  if (
    ts.isTemplateExpression(node) &&
    node.templateSpans.length === 1 &&
    node.head.text + node.templateSpans[0].literal.text === ''
  ) {
    return unwrap(node.templateSpans[0].expression);
  }
  if (!ts.isCallExpression(node)) return node;
  if (/^(String|Number|parseInt)$/.test(node.expression.getText()) && node.arguments.length > 0)
    return unwrap(node.arguments[0]);
  const method = asMethodCall(node);
  return method?.name === 'toString' && method.args.length === 0 ? method.receiver : node;
}

function byCallback(
  checker: Checker,
  node: ts.CallExpression | ts.NewExpression,
  list: ts.Expression,
  callback: ts.Expression | undefined,
  gives: 'key' | 'entry',
): EntryWrite | undefined {
  const fn = callback && resolveFunction(checker, callback);
  const result = fn && returnedExpressions(fn).length === 1 ? unwrap(returnedExpressions(fn)[0]) : undefined;
  if (!fn || !result) return undefined;
  const pair = ts.isArrayLiteralExpression(result) && result.elements.length === 2 ? result.elements : undefined;
  const [key, value] = gives === 'key' ? [result, undefined] : (pair ?? []);
  const [element, index] = [0, 1].map((position) => fn.parameters.at(position)?.name);
  const target = ts.isNewExpression(node) ? 'map' : 'object';
  return key && { node, target, result: node, list, element, index, key, value, mindsRepeats: gives === 'key' };
}

const notTables: readonly Shape[] = ['array', 'typed-array', 'map', 'set'];

function inLoop(
  checker: Checker,
  node: ts.Expression,
  target: EntryWrite['target'],
  container: ts.Expression,
  key: ts.Expression,
  value: ts.Expression,
): EntryWrite | undefined {
  const loop = enclosingLoops(node).at(0);
  if (!loop) return undefined;
  const walk = asWalk(checker, loop);
  if (!walk || (walk.counter && key.getText() === walk.index?.getText())) return undefined;
  if (target === 'map' ? !shapeAmong(checker, container, ['map']) : shapeAmong(checker, container, notTables))
    return undefined;
  const isAccumulator = ts.isFunctionLike(loop) && variableOf(checker, container) === loop.parameters.at(0);
  const result = isAccumulator && ts.isCallExpression(loop.parent) ? loop.parent : container;
  const isPlain = !isAssignment(node) || node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const mindsRepeats = !isPlain || isReadIn(checker, loop, container);
  const element = walk.counter ? walk.index : (walk.element ?? walk.item);
  return { node, target, result, list: walk.list, element, index: walk.index, key, value, mindsRepeats };
}

/** Whether the loop does more with the container than write to it once and hand it on. */
function isReadIn(checker: Checker, loop: ts.Node, container: ts.Expression): boolean {
  const own = unwrap(container);
  return identifiersNamed(loop, asMemberAccess(own)?.name ?? own.getText()).some((name) => {
    const mention = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent : name;
    const { parent } = wrapped(mention);
    const isHandedOn =
      ts.isReturnStatement(parent) || ts.isParameter(parent) || parent.getText().endsWith(`, ${name.text}`);
    return mention !== own && !isHandedOn && isSamePlace(checker, mention, own);
  });
}
