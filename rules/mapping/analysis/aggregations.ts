import ts from 'typescript';
import { referencesTo, type Variable, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import {
  enclosingFunction,
  parameterAt,
  resolveFunction,
  returnedExpressions,
  soleResultOf,
} from '../../compiler/functions.js';
import { packageExportOf } from '../../compiler/imports.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { asMethodCall, calleeNameOf } from '../../compiler/syntax/calls.js';
import {
  contains,
  isAssignment,
  isIncrementOrDecrement,
  numberLiteralOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { enclosingLoops } from '../../flow/loops.js';
import { isReduce } from '../../flow/reducers.js';
import { listHolding } from '../../flow/walks.js';
import { arrayMethods } from '../../models/built-ins.js';
import { asKnownCall, knownFunctionOf } from '../../models/known-calls.js';
import { namesWhere } from '../../models/model.js';
import { modelsByPackage } from '../../models/packages.js';

/** A computation whose result changes when equal elements of its list merge. */
export interface Aggregation {
  readonly kind: 'sum' | 'tally';
  readonly node: ts.Expression;
  readonly list: ts.Expression;
}

/** The sums, products, means and tallies that are written in a file or a function. */
export function aggregationsIn(checker: Checker, scope: ts.Node): Aggregation[] {
  return candidatesIn(scope).flatMap((node): Aggregation[] => {
    const counted = talliedList(checker, node);
    if (counted) return [{ kind: 'tally', node, list: counted }];
    const lists = ts.isCallExpression(node) ? summedByCall(checker, node) : summedByAssignment(checker, node);
    return lists.map((list) => ({ kind: 'sum', node, list }));
  });
}

/** Whether a mapping only scales or converts each number, so that its results still add up to a total. */
export function isArithmeticMapping(checker: Checker, mapping: ts.Expression | undefined): boolean {
  if (mapping && /^(Number|parseFloat|Math\.\w+)$/.test(mapping.getText())) return true;
  const fn = mapping && resolveFunction(checker, mapping);
  const result = fn && soleResultOf(fn);
  return result !== undefined && usesAsNumber(checker, result, fn && parameterAt(fn, 0));
}

const totalNames = new Set(
  [...modelsByPackage.values()].flatMap((models) => [...namesWhere(models, ({ returns }) => returns === 'total')]),
);

const candidatesIn = memoBySyntax((scope: ts.Node): readonly ts.Expression[] => [
  ...nodesOfKind<ts.CallExpression>(scope, ts.SyntaxKind.CallExpression).filter((call) => {
    const name = calleeNameOf(call);
    return name === 'set' || arrayMethods.get(name)?.callback === 'reducer' || totalNames.has(name);
  }),
  ...nodesOfKind<ts.BinaryExpression>(scope, ts.SyntaxKind.BinaryExpression).filter(
    (node) =>
      isAssignment(node) && isArithmetic(node.operatorToken.kind === ts.SyntaxKind.EqualsToken ? node.right : node),
  ),
  ...nodesOfKind<ts.PostfixUnaryExpression>(scope, ts.SyntaxKind.PostfixUnaryExpression).filter(({ operand }) =>
    ts.isElementAccessExpression(unwrap(operand)),
  ),
]);

function isArithmetic(expression: ts.Expression): expression is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(expression) && /^([-+*/]|\*\*)=?$/.test(ts.tokenToString(expression.operatorToken.kind) ?? '')
  );
}

/** The values that a formula computes with, through arithmetic, `Number(…)`, `Math` and defaults. */
function termsOf(expression: ts.Expression): ts.Expression[] {
  const operands: ts.Expression[] = [];
  const pending = [expression];
  for (const part of pending) {
    const node = unwrap(part);
    if (ts.isPrefixUnaryExpression(node)) pending.push(node.operand);
    else if (ts.isBinaryExpression(node) && /^(\?\?|\|\|)$/.test(node.operatorToken.getText())) pending.push(node.left);
    else if (isArithmetic(node)) pending.push(node.left, node.right);
    else if (
      ts.isCallExpression(node) &&
      /^(Number|parseFloat|parseInt|BigInt|Math\.(?!max|min)\w+)$/.test(node.expression.getText())
    ) {
      pending.push(...node.arguments.slice(0, 1));
    } else operands.push(node);
  }
  return operands;
}

function usesAsNumber(checker: Checker, formula: ts.Expression, variable: Variable | undefined): boolean {
  return variable !== undefined && termsOf(formula).some((operand) => variableOf(checker, operand) === variable);
}

function mayBeText(checker: Checker, node: ts.Expression): boolean {
  return checker.typeOf(node).kinds.has('string');
}

function summedByCall(checker: Checker, call: ts.CallExpression): ts.Expression[] {
  // A method needs no model here, which spares the type of each receiver of `reduce`.
  const callee = ts.isCallExpression(call.expression) ? call.expression.expression : call.expression;
  const known =
    knownFunctionOf(checker, callee) &&
    asKnownCall(checker, call, ({ returns, callback }) => returns === 'total' || callback === 'reducer');
  if (known?.model.returns === 'total') return known.callback ? [] : [known.collection];
  const method = asMethodCall(call);
  const collection = known?.collection ?? (method && isReduce(method) ? method.receiver : undefined);
  const args = known?.args ?? method?.args ?? [];
  if (!collection || args.length === 0) return [];
  const fn = resolveFunction(checker, args[0]);
  const adds =
    fn && !fn.getSourceFile().fileName.includes('/node_modules/')
      ? returnedExpressions(fn).some(
          (result) =>
            !termsOf(result).some(ts.isStringLiteralLike) &&
            [0, 1].every((position) => usesAsNumber(checker, result, parameterAt(fn, position))),
        )
      : /^(add|multiply)$/.test(packageExportOf(checker, args[0])?.name ?? '');
  return adds && ![call, ...args.slice(1)].some((node) => mayBeText(checker, node)) ? [collection] : [];
}

function summedByAssignment(checker: Checker, node: ts.Expression): ts.Expression[] {
  if (!isAssignment(node) || ts.isElementAccessExpression(node.left) || enclosingLoops(node).length === 0) return [];
  const operands = termsOf(node.right);
  const accumulates =
    node.operatorToken.kind !== ts.SyntaxKind.EqualsToken ||
    operands.some((operand) => operand.getText() === node.left.getText());
  const lists =
    accumulates && !operands.some(ts.isStringLiteralLike)
      ? operands.flatMap((operand) => listHolding(checker, operand) ?? [])
      : [];
  return lists.length > 0 && !mayBeText(checker, node.left) ? lists : [];
}

/**
 * `counts[element]++` and its kin, into counts that one pass fills from empty. Counts that live across passes
 * say in how many groups a value occurs, and those want the Set.
 */
function talliedList(checker: Checker, node: ts.Expression): ts.Expression | undefined {
  const method = asMethodCall(node);
  const target = isAssignment(node) ? unwrap(node.left) : isIncrementOrDecrement(node) ? unwrap(node.operand) : node;
  const slot = ts.isElementAccessExpression(target) ? target : undefined;
  const isSet = method?.name === 'set' && method.args.length === 2;
  const [counts, key] = isSet ? [method.receiver, method.args[0]] : [slot?.expression, slot?.argumentExpression];
  const amount = isSet ? method.args[1] : isAssignment(node) ? node.right : undefined;
  const isStep = amount === undefined || numberLiteralOf(isArithmetic(amount) ? amount.right : amount) === 1;
  const isReset = isSet && !isArithmetic(method.args[1]);
  if (!counts || !key || !isStep || isReset) return undefined;
  const loops = enclosingLoops(node);
  const variable = loops.length === 1 ? variableOf(checker, counts) : undefined;
  if (!variable || referencesTo(checker, variable).some(writerOf)) return undefined;
  const isFresh = ts.isParameter(variable)
    ? variable.parent === loops[0]
    : enclosingFunction(variable) === enclosingFunction(loops[0]) && !contains(loops[0], variable);
  return isFresh ? listHolding(checker, key) : undefined;
}
