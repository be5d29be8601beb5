import ts from 'typescript';
import { budget } from '../../compiler/budget.js';
import { isAsync } from '../../compiler/syntax/declarations.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import type { PrivateArray } from '../../facts/private-array.js';
import { flowOwnerOf, stepOf } from '../../flow/graph.js';
import { canReach } from '../../flow/paths.js';

export interface OrderEvents {
  readonly pushes: readonly ts.Node[];
  /** Each is a statement of its own. */
  readonly sorts: readonly ts.Node[];
  /** The uses whose result depends on the order. */
  readonly reads: readonly ts.Node[];
}

/** Whether all uses of the array stand in the function that declares it, so that its paths tell all. */
export function isConfined({ declaration, uses }: PrivateArray): boolean {
  const owner = flowOwnerOf(declaration);
  const runsLater = (node: ts.Node): boolean | 'quit' =>
    node === owner ? 'quit' : ts.isFunctionLike(node) && isAsync(node);
  return (
    ts.isVariableDeclaration(declaration) &&
    uses.every((use) => flowOwnerOf(use) === owner && !ts.findAncestor(use, runsLater))
  );
}

/** Whether every read comes after a sort that follows the last push, so that a sorted container shows the same. */
export function isSortedAtEveryRead(array: PrivateArray, { pushes, sorts, reads }: OrderEvents): boolean {
  const initial = unwrap(array.declaration.initializer);
  const startsSorted =
    ts.isArrayLiteralExpression(initial) && initial.elements.length <= 1 && !initial.elements.some(ts.isSpreadElement);
  if (isConfined(array)) {
    if (reads.some((read) => (stepOf(read)?.horizon ?? Infinity) > budget.flowSteps / 2)) return false;
    const disturbances = startsSorted ? pushes : [array.declaration, ...pushes];
    return !disturbances.some((from) => reads.some((read) => canReach(from, read, (node) => sorts.includes(node))));
  }
  const isSort = (statement: ts.Node | undefined): boolean => sorts.some((sort) => sort.parent === statement);
  if (startsSorted && pushes.every((push) => isSort(neighbourOf(push.parent, 1)))) return true;
  return reads.every((read) => {
    const statement = ts.findAncestor(read, (node) => ts.isFunctionLike(node) || 'statements' in node.parent);
    if (!statement || ts.isFunctionLike(statement) || ts.isIterationStatement(statement, false)) return false;
    const isFirstEffect = !/[(]|\bawait\b|\byield\b/.test(
      statement.getSourceFile().text.slice(statement.getStart(), read.getStart()),
    );
    return isFirstEffect && isSort(neighbourOf(statement, -1)) && !pushes.some((push) => contains(statement, push));
  });
}

function neighbourOf(statement: ts.Node, offset: 1 | -1): ts.Node | undefined {
  if (!('statements' in statement.parent)) return undefined;
  const { statements } = statement.parent as ts.Block;
  return statements[statements.indexOf(statement as ts.Statement) + offset];
}
