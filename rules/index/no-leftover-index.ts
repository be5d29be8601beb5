import ts from 'typescript';
import { type Variable, variableOf, writesTo } from '../compiler/bindings.js';
import { memoByChecker, memoBySyntax } from '../compiler/memo.js';
import { statementsOf } from '../compiler/syntax/branches.js';
import { asBinary, contains, excerpt, lineOf, operatorOf, writerOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { asOffset, stepsOf } from '../flow/counters.js';
import { flowOwnerOf } from '../flow/graph.js';
import { breaksOf } from '../flow/loop-exits.js';
import { conditionOf, enclosingLoops } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { alwaysPasses, lastBefore } from '../flow/paths.js';
import { isSamePlace } from '../flow/places.js';
import { isComparison } from '../flow/tests.js';
import { asForwardWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import { decision } from './rewrites/choices.js';

type CountingLoop = ts.ForStatement | ts.ForInStatement;

/** The names that the loops of a file count with and that outlive them: `var i`, or an `i` declared before. */
const outlivingCountersIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string> => {
  const heads = [ts.SyntaxKind.ForStatement, ts.SyntaxKind.ForInStatement].flatMap((kind) =>
    nodesOfKind(file, kind).filter(isCountingLoop),
  );
  return new Set(
    heads
      .filter(({ initializer }) => initializer && !(initializer.flags & ts.NodeFlags.BlockScoped))
      .flatMap(countersOf),
  );
});

export default createRule({
  name: 'no-leftover-index',
  meta: {
    family: 'index',
    description: 'Disallow indexing with the counter of a loop that has ended or has not begun',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { counter: 'Use the counter of the loop at hand' },
    messages: {
      unset:
        '`{{index}}` gets its first value in the loop on line {{line}}, which has not run here, so this reads `undefined`.',
      pastEnd:
        'The loop on line {{line}} always ends with `{{index}}` at the length of `{{list}}`, so this reads `undefined`.',
      otherLoop:
        '`{{index}}` is left over from the loop on line {{line}}, so each round of this loop reads the same element.',
    },
  },
  create(context) {
    const { checker } = context;

    function faultOf(
      access: ts.ElementAccessExpression,
      loops: readonly CountingLoop[],
    ): { messageId: 'unset' | 'pastEnd' | 'otherLoop'; loop: CountingLoop } | undefined {
      const earlier = lastBefore(access, (node) => loops.includes(node as CountingLoop)) as CountingLoop[];
      if (earlier.length === 0)
        return alwaysPasses(access, () => false) === false ? { messageId: 'unset', loop: loops[0] } : undefined;
      if (writerOf(access) || !earlier.every(runsToItsEnd)) return undefined;
      const [loop] = earlier;
      const walk = earlier.length === 1 && ts.isForStatement(loop) ? asForwardWalk(checker, loop) : undefined;
      const isToLength =
        walk?.seesLength &&
        asOffset(asBinary(conditionOf(loop), '<')?.right ?? access).offset === 0 &&
        operatorOf(conditionOf(loop) as ts.Node) === '<';
      if (
        isToLength &&
        isSamePlace(checker, walk.collection, access.expression) &&
        !storesTo(checker, access.expression)?.elements.length
      )
        return { messageId: 'pastEnd', loop };
      const [round] = enclosingLoops(access);
      return round && earlier.every((other) => !contains(round, other)) ? { messageId: 'otherLoop', loop } : undefined;
    }

    return {
      ElementAccessExpression(access) {
        const index = access.argumentExpression;
        if (!ts.isIdentifier(index) || !outlivingCountersIn(context.sourceFile).has(index.text)) return;
        const isOwnLoop = (node: ts.Node): boolean => isCountingLoop(node) && countersOf(node).includes(index.text);
        const variable = ts.findAncestor(access, isOwnLoop) ? undefined : variableOf(checker, index);
        const loops = variable && loopsCountingWith(checker, variable);
        const fault =
          loops?.length && loops.every((loop) => flowOwnerOf(loop) === flowOwnerOf(access))
            ? faultOf(access, loops)
            : undefined;
        if (!fault) return;
        const round = ts.findAncestor(access, isCountingLoop);
        const own = round && fault.messageId === 'otherLoop' ? countersOf(round).at(0) : undefined;
        context.report({
          node: access,
          messageId: fault.messageId,
          data: { index: index.text, list: excerpt(access.expression), line: lineOf(fault.loop) },
          evidence: [{ node: fault.loop.initializer ?? fault.loop, note: `this loop counts with \`${index.text}\`` }],
          rewrites: [own === undefined ? undefined : decision('counter', `Use \`${own}\``, replace(index, own))],
        });
      },
    };
  },
});

function isCountingLoop(node: ts.Node): node is CountingLoop {
  return ts.isForStatement(node) || ts.isForInStatement(node);
}

function countersOf(loop: CountingLoop): string[] {
  if (ts.isForStatement(loop)) return stepsOf(loop).map(({ name }) => name.text);
  const { initializer } = loop;
  return [(ts.isVariableDeclarationList(initializer) ? initializer.declarations[0].name : initializer).getText()];
}

/** The loops whose heads give a variable all its values; `undefined` if anything else gives it one. */
const loopsCountingWith = memoByChecker((checker, variable: Variable): CountingLoop[] | undefined => {
  if (!ts.isVariableDeclaration(variable)) return undefined;
  const loops = new Set<CountingLoop>();
  for (const write of [variable, ...writesTo(checker, variable)]) {
    const loop = ts.findAncestor(write, (node) => ts.isStatement(node));
    if (loop && isCountingLoop(loop)) loops.add(loop);
    else if (!ts.isVariableDeclaration(write) || write.initializer) return undefined;
  }
  return [...loops].every((loop) => countersOf(loop).includes(variable.name.text)) ? [...loops] : undefined;
});

/** A loop that can stop early, or that does nothing else, leaves a position in its counter on purpose. */
function runsToItsEnd(loop: CountingLoop): boolean {
  const test = conditionOf(loop);
  const isBounded =
    ts.isForInStatement(loop) ||
    (test !== undefined && isComparison(test) && countersOf(loop).includes(test.left.getText()));
  return (
    isBounded &&
    breaksOf(loop).length === 0 &&
    statementsOf(loop.statement).some((statement) => !ts.isEmptyStatement(statement))
  );
}
