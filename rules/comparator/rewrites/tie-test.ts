import ts from 'typescript';
import { constantValueOf, variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import type { FunctionWithBody } from '../../compiler/functions.js';
import { contains, excerpt, isPureRead, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { type Table, truthTableOf } from '../../facts/sign-table.js';
import { insertBefore } from '../../rewrites/edits.js';
import { newLineAt, semicolonOf, startsLine } from '../../rewrites/file-style.js';
import type { Rewrite } from '../../rewrites/rewrite.js';

/** Puts a test for a tie in front of code that orders by one key and takes its signs from settings. */
export function addTieTest(checker: Checker, fn: FunctionWithBody): Rewrite | undefined {
  const code = comparingCodeOf(fn);
  const comparisons = code.flatMap(orderingsIn);
  if (comparisons.length === 0) return undefined;
  const [{ left, right }] = comparisons;
  const pairOf = (table: Table<boolean>): string => [table.left.getText(), table.right.getText()].sort().join('\n');
  if (new Set(comparisons.map(pairOf)).size > 1 || ![left, right].every((key) => tiesByIdentity(checker, key)))
    return undefined;
  if (!readsOnlySettings(checker, fn, code, comparisons)) return undefined;

  const [first] = code;
  const test = `${left.getText()} === ${right.getText()}`;
  const file = first.getSourceFile();
  const end = startsLine(first) ? semicolonOf(file) + newLineAt(first) : '; ';
  // A comment stays with the statement that it describes.
  const start = ts.getLeadingCommentRanges(file.text, first.pos)?.at(0)?.pos ?? first.getStart();
  const edit = ts.isExpression(first)
    ? insertBefore(first, `${test} ? 0 : `)
    : { start, end: start, text: `if (${test}) return 0${end}` };
  return {
    kind: 'repair',
    choice: 'keep-ties',
    description: `Return 0 when \`${excerpt(left)} === ${excerpt(right)}\``,
    edits: () => [edit],
  };
}

/** The function's one result, or its statements from the first that compares. */
function comparingCodeOf(fn: FunctionWithBody): readonly ts.Node[] {
  if (!ts.isBlock(fn.body)) return [ts.isParenthesizedExpression(fn.body) ? fn.body.expression : fn.body];
  const { statements } = fn.body;
  const start = statements.findIndex((statement) => orderingsIn(statement).length > 0);
  return start < 0 ? [] : statements.slice(start);
}

function orderingsIn(code: ts.Node): Table<boolean>[] {
  return nodesOfKind<ts.BinaryExpression>(code, ts.SyntaxKind.BinaryExpression).flatMap((node) => {
    const table = truthTableOf(node);
    return table && table.results[0] !== table.results[2] ? [table] : [];
  });
}

/** Two equal dates are not `===`. */
function tiesByIdentity(checker: Checker, key: ts.Expression): boolean {
  return isPureRead(key) && checker.typeOf(key).is('number', 'bigint', 'string', 'boolean', 'unknown');
}

/** Whether, the comparisons aside, the code has no effect and holds no second key and no guard for the first. */
function readsOnlySettings(
  checker: Checker,
  fn: FunctionWithBody,
  code: readonly ts.Node[],
  comparisons: readonly Table<boolean>[],
): boolean {
  const operands: readonly ts.Node[] = comparisons.flatMap(({ left, right }) => [left, right]);
  const keyParts = new Set(operands.flatMap(readsIn).map((read) => read.getText()));
  const hasOnlySettings = (node: ts.Node): boolean => !ts.forEachChild(node, (child) => !isSetting(child));
  const isSetting = (node: ts.Node): boolean => {
    if (operands.includes(node)) return true;
    if (ts.isCallLikeExpression(node) && !ts.isBinaryExpression(node)) return false;
    if (ts.isThrowStatement(node) || ts.isVariableStatement(node)) return false;
    if (!ts.isExpression(node)) return hasOnlySettings(node);
    if (numberLiteralOf(node) === 0 || writerOf(node) || keyParts.has(node.getText())) return false;
    const root = rootOf(node);
    const variable = variableOf(checker, root);
    if (variable && contains(fn, variable)) {
      const value = constantValueOf(checker, root);
      return value !== undefined && value.end < node.pos && isSetting(value);
    }
    return (ts.isPropertyAccessExpression(node) && ts.isIdentifier(root)) || hasOnlySettings(node);
  };
  return code.every(isSetting);
}

/** `a[column.key]` reads `a`, `column`, `column.key` and itself. */
function readsIn(node: ts.Node): ts.Node[] {
  if (!ts.isExpression(node)) return [];
  const read = unwrap(node);
  if (ts.isPropertyAccessExpression(read)) return [read, ...readsIn(read.expression)];
  if (ts.isElementAccessExpression(read)) return [read, ...[read.expression, read.argumentExpression].flatMap(readsIn)];
  return ts.isIdentifier(read) ? [read] : [];
}

function rootOf(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  return ts.isPropertyAccessExpression(node) ? rootOf(node.expression) : node;
}
