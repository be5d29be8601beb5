import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction } from '../compiler/functions.js';
import { asMethodCall, calleeNameOf, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { excerpt, lineOf, operatorOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { spellingsIn } from '../compiler/syntax/spellings.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { flowOwnerOf } from '../flow/graph.js';
import { guardsAt } from '../flow/guards.js';
import { effectsIn } from '../flow/mutations.js';
import { comparisonOf, holds, isComparison, isTestedForTruth } from '../flow/tests.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall } from '../models/known-calls.js';
import { insertBefore, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { accessOn, branchesAfter } from './analysis/element-reads.js';
import { sureUsesOf } from './analysis/sure-uses.js';
import { decision } from './rewrites/choices.js';

export default createRule({
  name: 'no-inverted-membership-test',
  meta: {
    family: 'index',
    description: 'Disallow adding an element only where it is present, or taking it only where it is absent',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { turn: 'Turn the test round' },
    messages: {
      addsPresent:
        '`{{sought}}` is added only where line {{line}} has found it in `{{list}}` already. Turn the test round.',
      takesAbsent:
        '`{{use}}` runs only where line {{line}} has not found `{{sought}}` in `{{list}}`. Turn the test round.',
    },
  },
  create(context) {
    const { checker } = context;

    function check({ call, receiver: list, args: [sought], name }: MethodCall): void {
      const uses = sureUsesOf(checker, call);
      for (const use of uses) {
        const outcome = outcomeOf(use, name);
        const statement = outcome && ts.findAncestor(use, ts.isStatement);
        if (!outcome || !statement) continue;

        const mentions = branchesAfter(statement)
          .flatMap((scope) => spellingsIn(scope, list))
          .filter(({ pos }) => pos >= use.end);
        for (const mention of mentions) {
          const act = actOn(checker, mention, sought, uses);
          // A Set that is spread beside its own member makes a path, not a longer Set.
          if (name === 'has' && ts.isSpreadElement(mention.parent)) continue;
          const guard = act && guardsAt(checker, mention).find(({ test }) => test === outcome.test);
          if (!act || !guard || (guard.holds === outcome.whenFound) !== act.adds) continue;
          // An earlier step of the branch may have taken the element out, or put it in.
          const branch = ts.findAncestor(mention, (node) => node.parent.pos < use.end);
          const isBetween = ({ pos, end }: ts.Node): boolean => pos >= call.end && end <= use.pos;
          if (spellingsIn(flowOwnerOf(call), list).some(isBetween)) continue;
          if (!branch || !standsAlone(branch, act.node) || !asKnownCall(checker, call)) continue;
          context.report({
            node: act.node,
            messageId: act.adds ? 'addsPresent' : 'takesAbsent',
            data: { sought: excerpt(sought), list: excerpt(list), use: excerpt(act.node), line: lineOf(use) },
            evidence: [{ node: outcome.test, note: 'the test is here' }],
            rewrites: [turnRound(outcome.test)],
          });
        }
      }
    }

    /** The test that a use of the search is part of, and how it comes out for an element that is there. */
    function outcomeOf(use: ts.Expression, name: string): { test: ts.Expression; whenFound: boolean } | undefined {
      if (name === 'includes' || name === 'has')
        return isTestedForTruth(use) ? { test: unwrap(use), whenFound: true } : undefined;
      const comparison = comparisonOf(checker, use);
      if (comparison?.bound === undefined) return undefined;
      const { node, relation, bound } = comparison;
      const [missing, ...found] = [-1, 0, 1, 2].map((position) => holds(position, relation, bound));
      return found.includes(missing) ? undefined : { test: node, whenFound: !missing };
    }

    return {
      CallExpression(call) {
        const method = /^(includes|has|indexOf|findIndex)$/.test(calleeNameOf(call)) ? asMethodCall(call) : undefined;
        if (method?.args.length === 1) check(method);
      },
    };
  },
});

/** What is done to the list with the sought element, or at the position that was found. */
function actOn(
  checker: Checker,
  list: ts.Expression,
  sought: ts.Expression,
  positions: readonly ts.Expression[],
): { node: ts.Expression; adds: boolean } | undefined {
  const isSought = (node: ts.Expression): boolean =>
    node.getText() === sought.getText() && variableOf(checker, node) === variableOf(checker, sought);
  const isPosition = (node: ts.Expression): boolean => positions.includes(node) && !isComparison(node.parent);
  const access = accessOn(list);
  if (access) return isPosition(access.argumentExpression) ? { node: access, adds: false } : undefined;
  const literal = list.parent.parent;
  if (ts.isSpreadElement(list.parent) && ts.isArrayLiteralExpression(literal)) {
    // Dropping the repeat afterwards moves the element to that end.
    const taker = literal.parent;
    if (ts.isCallOrNewExpression(taker) && (calleeNameOf(taker) === 'Set' || hints.distinct.test(calleeNameOf(taker))))
      return undefined;
    return literal.elements.some(isSought) ? { node: literal, adds: true } : undefined;
  }
  const method = methodCalledOn(list);
  if (!method || method.args.length === 0) return undefined;
  const {
    name,
    args: [first],
    call: node,
  } = method;
  if (name === 'splice') return isPosition(first) ? { node, adds: false } : undefined;
  if (!isSought(first) || !/^(push|unshift|add|delete|get)$/.test(name)) return undefined;
  return { node, adds: name !== 'delete' && name !== 'get' };
}

/** Whether no call or assignment in the branch comes before the node. */
function standsAlone(branch: ts.Node, node: ts.Node): boolean {
  const effects = [...effectsIn(branch), ...nodesOfKind(branch, ts.SyntaxKind.NewExpression)];
  return !effects.some(({ end }) => end <= node.pos) && enclosingFunction(node) === enclosingFunction(branch);
}

const opposites = new Map(
  [
    ['===', '!=='],
    ['==', '!='],
    ['<', '>='],
    ['>', '<='],
  ].flatMap(
    ([a, b]) =>
      [
        [a, b],
        [b, a],
      ] as const,
  ),
);

function turnRound(test: ts.Expression): Rewrite {
  const { parent } = test;
  const opposite = opposites.get(operatorOf(test) ?? '');
  if (opposite && ts.isBinaryExpression(test))
    return decision('turn', 'Turn the test round', replace(test.operatorToken, opposite));
  return decision(
    'turn',
    'Turn the test round',
    ts.isPrefixUnaryExpression(parent) ? replace(parent, test.getText()) : insertBefore(test, '!'),
  );
}
