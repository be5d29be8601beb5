import ts from 'typescript';
import { enclosingFunction } from '../compiler/functions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { contains } from '../compiler/syntax/expressions.js';

const { BreakStatement, ContinueStatement, ReturnStatement, ThrowStatement, AwaitExpression, YieldExpression } =
  ts.SyntaxKind;

function ownNodes<Found extends ts.Node>(loop: ts.IterationStatement, kind: Found['kind']): Found[] {
  const owner = enclosingFunction(loop);
  return nodesOfKind<Found>(loop.statement, kind).filter((node) => enclosingFunction(node) === owner);
}

/** The `break` and `continue` statements that leave a loop before its end. */
export function breaksOf(loop: ts.IterationStatement): ts.BreakOrContinueStatement[] {
  const jumps = [
    ...ownNodes<ts.BreakStatement>(loop, BreakStatement),
    ...ownNodes<ts.ContinueStatement>(loop, ContinueStatement),
  ];
  return jumps.filter((jump) => {
    const isBreak = ts.isBreakStatement(jump);
    const target = ts.findAncestor(jump.parent, (node) =>
      jump.label
        ? ts.isLabeledStatement(node) && node.label.text === jump.label.text
        : ts.isIterationStatement(node, false) || (isBreak && ts.isSwitchStatement(node)),
    );
    if (!target || contains(loop.statement, target)) return false;
    return isBreak || (target !== loop && target !== loop.parent);
  });
}

export function returnsOf(loop: ts.IterationStatement): ts.ReturnStatement[] {
  return ownNodes(loop, ReturnStatement);
}

/** Whether anything in the body leaves the loop. */
export function hasExit(loop: ts.IterationStatement): boolean {
  return breaksOf(loop).length + returnsOf(loop).length + ownNodes(loop, ThrowStatement).length > 0;
}

export function yieldsIn(loop: ts.IterationStatement): boolean {
  return ownNodes(loop, YieldExpression).length > 0;
}

/** Whether other code can run between two rounds. */
export function suspends(loop: ts.IterationStatement): boolean {
  const awaitsElements = ts.isForOfStatement(loop) && loop.awaitModifier !== undefined;
  return awaitsElements || yieldsIn(loop) || ownNodes(loop, AwaitExpression).length > 0;
}
