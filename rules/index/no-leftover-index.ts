import ts from 'typescript';
import { type Variable, variableOf, writesTo } from '../compiler/bindings.js';
import { memoByChecker, memoBySyntax } from '../compiler/memo.js';
import { statementsOf } from '../compiler/syntax/branches.js';
import { asBinary, contains, excerpt, lineOf, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { asOffset, stepsOf } from '../flow/counters.js';
import { flowOwnerOf } from '../flow/graph.js';
import { guardsAt } from '../flow/guards.js';
import { breaksOf } from '../flow/loop-exits.js';
import { conditionOf, enclosingLoops, type Loop } from '../flow/loops.js';
import { storesTo } from '../flow/mentions.js';
import { alwaysPasses, lastBefore } from '../flow/paths.js';
import { isSamePlace } from '../flow/places.js';
import { mentions } from '../flow/same-value.js';
import { isComparison } from '../flow/tests.js';
import { definitionsReaching } from '../flow/values.js';
import { asForwardWalk, walkRound } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import { asLength } from './analysis/lengths.js';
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
      lastElement:
        '`{{index}}` is left over from the loop on line {{line}}, and is always the element of its last round.',
      otherLoop:
        '`{{index}}` is left over from the loop on line {{line}}, so each round of this loop takes the same element.',
    },
  },
  create(context) {
    const { checker } = context;

    function faultOf(
      access: ts.ElementAccessExpression,
      { loops, others }: Setters,
    ): { messageId: 'unset' | 'pastEnd' | 'otherLoop'; loop: CountingLoop } | undefined {
      const last = lastBefore(access, (node) => loops.includes(node as CountingLoop) || others.includes(node));
      if (last.length === 0 && others.length === 0)
        return alwaysPasses(access, () => false) === false ? { messageId: 'unset', loop: loops[0] } : undefined;
      const earlier = last.filter(isCountingLoop);
      if (earlier.length === 0 || !earlier.every(runsToItsEnd)) return undefined;
      const [round] = enclosingLoops(access) as (Loop | undefined)[];
      // A write at the counter of an ended loop appends, unless a loop round both repeats it and ignores its own.
      if (
        round &&
        earlier.length === last.length &&
        ignoresCounter(round) &&
        earlier.every((inner) => isFixedIn(round, inner))
      )
        return { messageId: 'otherLoop', loop: earlier[0] };
      if (writerOf(access)) return undefined;
      const isTested = guardsAt(checker, access).some(({ test }) => mentions(checker, test, access.argumentExpression));
      const spent = isTested ? undefined : earlier.find((loop) => endsAtLength(loop, access.expression));
      if (spent) return { messageId: 'pastEnd', loop: spent };
      const isLeftOver = round && earlier.length === last.length && earlier.every((other) => !contains(round, other));
      return isLeftOver ? { messageId: 'otherLoop', loop: earlier[0] } : undefined;
    }

    function endsAtLength(loop: CountingLoop, list: ts.Expression): boolean {
      const bound = asBinary(conditionOf(loop), '<')?.right;
      const walk = bound && asOffset(bound).offset === 0 ? asForwardWalk(checker, loop) : undefined;
      if (!bound || !walk || !isSamePlace(checker, walk.collection, list)) return false;
      if (!walk.seesLength && asLength(checker, bound)?.offset !== 0) return false;
      const grows = ({ pos }: ts.Node): boolean => pos >= loop.pos && pos < list.pos;
      return !storesTo(checker, list)?.elements.some(grows);
    }

    /** `var key = keys[i]` in a loop that runs to its end, and `table[key]` after it. */
    function checkLastElement(access: ts.ElementAccessExpression, index: ts.Identifier): void {
      const variable = variableOf(checker, index);
      const loops = (variable ? definitionsReaching(checker, variable, index) : []).map((definition) => {
        const walk =
          ts.isVariableDeclaration(definition) && isElementOfRound(definition)
            ? walkRound(checker, definition)
            : undefined;
        return walk && ts.isForStatement(walk.loop) && !contains(walk.loop, access) && runsToItsEnd(walk.loop)
          ? walk.loop
          : undefined;
      });
      const loop = loops.includes(undefined) ? undefined : loops.at(-1);
      if (!loop) return;
      context.report({
        node: access,
        messageId: 'lastElement',
        data: { index: index.text, line: lineOf(loop) },
        evidence: [{ node: loop.initializer ?? loop, note: `each round of this loop sets \`${index.text}\`` }],
      });
    }

    return {
      ElementAccessExpression(access) {
        const index = access.argumentExpression;
        if (!ts.isIdentifier(index)) return;
        if (outlivingElementsIn(context.sourceFile).has(index.text)) checkLastElement(access, index);
        if (!outlivingCountersIn(context.sourceFile).has(index.text)) return;
        const isOwnLoop = (node: ts.Node): boolean => isCountingLoop(node) && countersOf(node).includes(index.text);
        const variable = ts.findAncestor(access, isOwnLoop) ? undefined : variableOf(checker, index);
        const setters = variable && settersOf(checker, variable);
        const fault =
          setters &&
          [...setters.loops, ...setters.others].every((setter) => flowOwnerOf(setter) === flowOwnerOf(access))
            ? faultOf(access, setters)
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

function ignoresCounter(loop: Loop): boolean {
  return (
    ts.isForStatement(loop) && countersOf(loop).some((name) => identifiersNamed(loop.statement, name).length === 0)
  );
}

/** Whether an inner loop counts to the same bound in each round of an outer one. */
function isFixedIn(outer: Loop, inner: CountingLoop): boolean {
  const bound = asBinary(conditionOf(inner), '<', '<=')?.right;
  return (
    contains(outer, inner) &&
    bound !== undefined &&
    ts.isIdentifier(bound) &&
    identifiersNamed(outer, bound.text).every((name) => !writerOf(name) && !ts.isVariableDeclaration(name.parent))
  );
}

function countersOf(loop: CountingLoop): string[] {
  if (ts.isForStatement(loop)) return stepsOf(loop).map(({ name }) => name.text);
  const { initializer } = loop;
  return [(ts.isVariableDeclarationList(initializer) ? initializer.declarations[0].name : initializer).getText()];
}

/** What gives a variable its values: the loops that count with it, and any other write. */
interface Setters {
  readonly loops: readonly CountingLoop[];
  readonly others: readonly ts.Node[];
}

const settersOf = memoByChecker((checker, variable: Variable): Setters | undefined => {
  if (!ts.isVariableDeclaration(variable)) return undefined;
  const loops = new Set<CountingLoop>();
  const others: ts.Node[] = [];
  for (const write of [variable, ...writesTo(checker, variable)]) {
    const loop = ts.findAncestor(write, (node) => ts.isStatement(node));
    if (loop && isCountingLoop(loop) && countersOf(loop).includes(variable.name.text)) loops.add(loop);
    else if (!ts.isVariableDeclaration(write) || write.initializer || !ts.isVariableStatement(write.parent.parent))
      others.push(write);
  }
  return loops.size > 0 ? { loops: [...loops], others } : undefined;
});

/** `var x = xs[i]` as a statement of the body of the loop that counts with `i`. */
function isElementOfRound({ initializer, parent }: ts.VariableDeclaration): boolean {
  if (!initializer || !ts.isElementAccessExpression(initializer) || parent.flags & ts.NodeFlags.BlockScoped)
    return false;
  const loop = parent.parent.parent.parent as ts.Node | undefined;
  return (
    loop !== undefined && ts.isForStatement(loop) && countersOf(loop).includes(initializer.argumentExpression.getText())
  );
}

const outlivingElementsIn = memoBySyntax(
  (file: ts.SourceFile): ReadonlySet<string> =>
    new Set(
      nodesOfKind<ts.VariableDeclaration>(file, ts.SyntaxKind.VariableDeclaration)
        .filter(isElementOfRound)
        .map(({ name }) => name.getText()),
    ),
);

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
