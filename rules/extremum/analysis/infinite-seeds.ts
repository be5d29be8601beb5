import ts from 'typescript';
import { type Variable, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { asBinary, contains, isPlainAssignment, operatorOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { hints } from '../../facts/hints.js';
import { enclosingLoops } from '../../flow/loops.js';
import { isSameValue } from '../../flow/same-value.js';

/** A test in a loop against a local variable that starts at an infinity, so that the first number passes it. */
export interface SeededTest {
  readonly leader: Variable;
  readonly value: ts.Expression;
  readonly isMaximum: boolean;
}

export function asSeededTest(checker: Checker, { expression }: ts.IfStatement): SeededTest | undefined {
  const test = asBinary(expression, '<', '>', '<=', '>=');
  const loop = test && enclosingLoops(test).at(0);
  if (!test || !loop || identifiersNamed(test.getSourceFile(), 'Infinity').length === 0) return undefined;
  for (const [name, value] of [
    [test.right, test.left],
    [test.left, test.right],
  ]) {
    const leader = variableOf(checker, name);
    if (
      !leader?.initializer ||
      !ts.isVariableDeclaration(leader) ||
      contains(loop, leader) ||
      !enclosingFunction(leader)
    )
      continue;
    const isMaximum = operatorOf(test)?.startsWith('>') === (name === test.right);
    if (leader.initializer.getText() === (isMaximum ? '-Infinity' : 'Infinity')) return { leader, value, isMaximum };
  }
  return undefined;
}

/** Whether the branch keeps a winner, while nothing ever stores the value to beat. */
export function forgetsLeader(checker: Checker, { leader }: SeededTest, { thenStatement }: ts.IfStatement): boolean {
  const isConstant = ts.getCombinedNodeFlags(leader) & ts.NodeFlags.Const && !hints.leader.test(leader.name.text);
  const keeps = nodesOfKind(thenStatement, ts.SyntaxKind.BinaryExpression).some(isPlainAssignment);
  return keeps && !isConstant && writesTo(checker, leader).length === 0;
}

/** In `if (x < least) … else if (x > greatest) …`, the second test, which the first value never reaches. */
export function testBehind(
  checker: Checker,
  first: SeededTest,
  { elseStatement }: ts.IfStatement,
): ts.IfStatement | undefined {
  const next = elseStatement && ts.isIfStatement(elseStatement) ? elseStatement : undefined;
  const second = next && asSeededTest(checker, next);
  if (!second || second.isMaximum === first.isMaximum || !isSameValue(checker, first.value, second.value))
    return undefined;
  return [first, second].every(({ leader }) => writesTo(checker, leader).length === 1) ? next : undefined;
}
