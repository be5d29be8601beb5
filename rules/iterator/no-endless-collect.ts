import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { excerpt, lineOf, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { asCopy } from '../flow/derivations.js';
import { hasExit, suspends } from '../flow/loop-exits.js';
import { createRule } from '../framework/rule.js';
import { hasCommentIn } from '../rewrites/dropped-text.js';
import { insertAfter, insertBefore } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { type Consumption, consumptionsOf } from './analysis/consumption.js';
import { endlessSourceOf } from './analysis/endless.js';
import { possibleOperandsIn } from './analysis/operands.js';

export default createRule({
  name: 'no-endless-collect',
  meta: {
    family: 'iterator',
    description: 'Disallow collecting all the elements of a generator that never ends',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: { take: 'Take only the elements that are kept' },
    messages: {
      endless:
        '`{{name}}` never ends ({{source}}), so taking all its elements hangs or runs out of memory. Bound it first, as in `take({{name}}, 10)`.',
    },
  },
  create(context) {
    const { checker, sourceFile } = context;
    const reported = new Set<ts.Node>();
    return {
      SourceFile(file): void {
        for (const operand of possibleOperandsIn(checker, file)) {
          const source = endlessSourceOf(checker, operand);
          if (!source) continue;
          for (const walk of consumptionsOf(checker, operand).filter(needsTheEnd)) {
            if (reported.has(walk.at)) continue;
            reported.add(walk.at);
            const home = source.getSourceFile();
            const where = home === sourceFile ? '' : ` of ${home.fileName.slice(home.fileName.lastIndexOf('/') + 1)}`;
            context.report({
              node: walk.operand,
              messageId: 'endless',
              data: { name: excerpt(walk.operand), source: `see line ${lineOf(source)}${where}` },
              rewrites: [takeFirst(checker, walk.operand)],
            });
          }
        }
      },
    };
  },
});

/** A loop that serves each element for ever may be meant; one that only gathers them cannot be. */
function needsTheEnd({ extent, loop, at, isAssumed }: Consumption): boolean {
  if (extent !== 'all' || isAssumed || ts.isYieldExpression(wrapped(at as ts.Expression).parent)) return false;
  if (!loop) return !ts.isCallExpression(at) || asMethodCall(at)?.name !== 'forEach';
  const calls = nodesOfKind<ts.CallExpression>(loop.statement, ts.SyntaxKind.CallExpression);
  const onlyGathers = calls.every((call) => ['add', 'push', 'set'].includes(asMethodCall(call)?.name ?? ''));
  return onlyGathers && !hasExit(loop) && !suspends(loop);
}

/** `[...xs].slice(0, 10)` says how many elements were wanted. */
function takeFirst(checker: Checker, operand: ts.Expression): Rewrite | undefined {
  const { parent } = wrapped(operand);
  const copy = asCopy(checker, (ts.isSpreadElement(parent) ? parent.parent : parent) as ts.Expression);
  const slice = copy && methodCalledOn(copy.node);
  if (!copy || slice?.name !== 'slice' || slice.args.length !== 2 || numberLiteralOf(slice.args[0]) !== 0)
    return undefined;
  const count = numberLiteralOf(slice.args[1]) ?? NaN;
  const [start, end] = [wrapped(copy.node).end, slice.call.end];
  if (!Number.isSafeInteger(count) || count < 0 || hasCommentIn(operand.getSourceFile(), start, end)) return undefined;
  return {
    // A function that the generator calls may end it by throwing.
    kind: ts.findAncestor(operand, ts.isTryStatement) ? 'decision' : 'repair',
    choice: 'take',
    description: `Take only the first ${count} elements.`,
    edits: (library) => [
      insertBefore(operand, `${library('take')}(`),
      insertAfter(operand, `, ${slice.args[1].getText()})`),
      { start, end, text: '' },
    ],
  };
}
