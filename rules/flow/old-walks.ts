import ts from 'typescript';
import { referencesTo, type Variable, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import {
  asMemberAccess,
  contains,
  isAssignment,
  isIncrementOrDecrement,
  numberLiteralOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { iterationMethods } from './loops.js';

/** A loop that visits the elements of a collection from first to last. */
export interface Walk {
  /** The loop statement or callback: the flow step that starts each round. */
  readonly loop: ts.IterationStatement | ts.ArrowFunction | ts.FunctionExpression;
  readonly body: ts.Node;
  readonly collection: ts.Expression;
  /** The iteration method, for a callback. */
  readonly method?: MethodCall;
  /** `keys`, `values` or `entries`, for a `for…of` over such a view. */
  readonly view?: string;
  /** What each round binds first: the loop's variable or the callback's first parameter. */
  readonly item?: ts.BindingName;
  /** The variable that a `for` or `while` loop counts with. */
  readonly counter?: Variable;
  /** Whether the loop asks for the length anew in each round. */
  readonly seesLength: boolean;
}

export function walkOfStatement(checker: Checker, loop: ts.IterationStatement): Walk | undefined {
  if (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) {
    const call = asMethodCall(loop.expression);
    const view = call && ['keys', 'values', 'entries'].includes(call.name) && call.args.length === 0 ? call : undefined;
    const item = ts.isVariableDeclarationList(loop.initializer) ? loop.initializer.declarations.at(0)?.name : undefined;
    const collection = view?.receiver ?? unwrap(loop.expression);
    if (ts.isForInStatement(loop))
      return { loop, body: loop.statement, collection, item, view: 'keys', seesLength: false };
    return { loop, body: loop.statement, collection, item, view: view?.name, seesLength: true };
  }
  const test = ts.isForStatement(loop) ? loop.condition : (loop as ts.WhileStatement).expression;
  return test && countedWalk(checker, loop, test);
}

/** `xs.forEach(…)` and the like, where the callback is written in place. */
export function walkOfCall(method: MethodCall): Walk | undefined {
  const callback = walksForward(method) ? unwrap(method.args[0]) : undefined;
  if (!callback || (!ts.isArrowFunction(callback) && !ts.isFunctionExpression(callback))) return undefined;
  const item = callback.parameters.at(method.name === 'reduce' ? 1 : 0)?.name;
  return { loop: callback, body: callback.body, collection: method.receiver, method, item, seesLength: false };
}

export function walksForward({ name, args }: MethodCall): boolean {
  return args.length > 0 && iterationMethods.has(name) && name !== 'reduceRight' && !name.startsWith('findLast');
}

/** Whether the node adds a positive constant to a variable. */
export function isStepUp(node: ts.Node): boolean {
  if (isIncrementOrDecrement(node)) return node.operator === ts.SyntaxKind.PlusPlusToken;
  if (!isAssignment(node)) return false;
  if (node.operatorToken.kind === ts.SyntaxKind.PlusEqualsToken) return (numberLiteralOf(node.right) ?? 0) > 0;
  const sum = unwrap(node.right);
  return (
    node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    ts.isBinaryExpression(sum) &&
    sum.operatorToken.kind === ts.SyntaxKind.PlusToken &&
    sum.left.getText() === node.left.getText() &&
    (numberLiteralOf(sum.right) ?? 0) > 0
  );
}

/** The writes to the counter that the loop repeats. */
export function counterWritesIn(checker: Checker, loop: ts.Node, counter: Variable): ts.Node[] {
  const once = ts.isForStatement(loop) ? loop.initializer : undefined;
  return referencesTo(checker, counter).flatMap((name) =>
    contains(loop, name) && !(once && contains(once, name)) ? (writerOf(name) ?? []) : [],
  );
}

const { LessThanToken, LessThanEqualsToken, GreaterThanToken, ExclamationEqualsToken, ExclamationEqualsEqualsToken } =
  ts.SyntaxKind;

function countedWalk(checker: Checker, loop: ts.IterationStatement, condition: ts.Expression): Walk | undefined {
  const test = unwrap(condition);
  if (!ts.isBinaryExpression(test)) return undefined;
  const { kind } = test.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) {
    return countedWalk(checker, loop, test.left) ?? countedWalk(checker, loop, test.right);
  }
  const isBelow = [LessThanToken, LessThanEqualsToken, ExclamationEqualsToken, ExclamationEqualsEqualsToken].includes(
    kind,
  );
  if (!isBelow && kind !== GreaterThanToken) return undefined;
  const [count, bound] = isBelow ? [test.left, test.right] : [test.right, test.left];
  const live = measuredBy(bound);
  const cached = live ? undefined : variableOf(checker, bound)?.initializer;
  const collection = live ?? (cached && measuredBy(cached));
  const counter = collection && variableOf(checker, count);
  if (!collection || !counter) return undefined;
  return { loop, body: loop.statement, collection, counter, seesLength: live !== undefined };
}

/** The `xs` of `xs.length` or `xs.length - 1`. */
function measuredBy(expression: ts.Expression): ts.Expression | undefined {
  const node = unwrap(expression);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.MinusToken) {
    return numberLiteralOf(node.right) === undefined ? undefined : measuredBy(node.left);
  }
  const member = asMemberAccess(node);
  return member?.name === 'length' ? member.object : undefined;
}
