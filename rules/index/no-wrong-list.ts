import ts from 'typescript';
import { asMethodCall, calleeNameOf } from '../compiler/syntax/calls.js';
import { contains, excerpt, isPureRead, lineOf, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { factsOf } from '../flow/guards.js';
import { isComparison } from '../flow/tests.js';
import { asWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { accessAt } from './analysis/element-reads.js';
import { asWrittenLength } from './analysis/lengths.js';
import { lengthsPassing } from './analysis/list-tests.js';
import {
  areLinked,
  isMadeFromElement,
  isUnrelated,
  listUsedInsteadOf,
  loopThatLeft,
  namesakeUsedIn,
  otherListMeasuredIn,
  searchElsewhereFor,
  signOfOtherLength,
} from './analysis/other-lists.js';

export default createRule({
  name: 'no-wrong-list',
  meta: {
    family: 'index',
    description: 'Disallow measuring one list and taking the elements of another',
    preset: 'recommended',
    severity: 'warn',
    rewrites: [],
    messages: {
      bound:
        'This loop counts to the length of `{{measured}}`, but takes only elements of `{{used}}`{{why}}. Count to the length of `{{used}}`.',
      leftover:
        'This loop walks `{{measured}}`, but `{{used}}` is the list of the loop on line {{line}}, left over from another block.',
      element:
        '`{{used}}` is made from the element at `{{index}}` of `{{measured}}`, and is no list that `{{index}}` counts.',
      guard: 'This tests the length of `{{measured}}`, but line {{line}} then uses `{{used}}`, which nothing tests.',
      last: '`{{used}}` is read at the last position of `{{measured}}`. Use its own length.',
      removal:
        'The position comes from a search of `{{measured}}` on line {{line}}, but the element is taken out of `{{used}}`.',
      itself: 'This compares the length of `{{measured}}` with itself. One side is meant to be another list.',
      parameter:
        '`{{name}}` is never read: the function always works on `{{used}}`, though line {{line}} passes `{{other}}`.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkLoop(loop: ts.ForStatement): void {
      const walk = asWalk(checker, loop);
      if (!walk?.counter) return;
      const index = walk.counter.name.text;
      const accesses = identifiersNamed(walk.body, index).flatMap((name) => accessAt(name) ?? []);
      const others = accesses.filter(({ expression }) => expression.getText() !== walk.list.getText());
      const reads = others.filter((access) => !writerOf(access));
      if (reads.length === 0) return;
      const data = (used: ts.Expression): Record<string, string> => ({
        measured: excerpt(walk.list),
        used: excerpt(used),
        index,
      });
      for (const access of reads) {
        const earlier = loopThatLeft(checker, access.expression, loop);
        if (earlier) {
          const evidence = [{ node: earlier.condition ?? earlier, note: 'this loop walks it' }];
          return context.report({
            node: access,
            messageId: 'leftover',
            data: { ...data(access.expression), line: lineOf(earlier) },
            evidence,
          });
        }
        if (isMadeFromElement(checker, access.expression, walk))
          return context.report({ node: access, messageId: 'element', data: data(access.expression) });
      }
      const [{ expression: used }] = reads;
      const isSole = others.every(({ expression }) => expression.getText() === used.getText());
      if (!isSole || others.length > reads.length || !isUnrelated(checker, walk, used)) return;
      const sign = signOfOtherLength(checker, walk, used);
      if (!sign && !context.atLeast('strict')) return;
      const why = !sign
        ? ''
        : sign.cause === 'replaced'
          ? `, which line ${lineOf(sign.node)} takes from elsewhere`
          : `, and line ${lineOf(sign.node)} has walked \`${excerpt(walk.list)}\` already`;
      context.report({
        node: loop.condition ?? loop,
        messageId: 'bound',
        data: { ...data(used), why },
        evidence: [
          { node: reads[0], note: 'the element is taken here' },
          sign && { node: sign.node, note: 'this shows that the lists differ' },
        ],
      });
    }

    function checkGuard(condition: ts.Expression, branch: ts.Node): void {
      if (identifiersNamed(condition, 'length').length !== 1) return;
      for (const guard of factsOf(checker, condition, true)) {
        const measured = asWrittenLength(isComparison(guard.test) ? guard.test.left : guard.test)?.list;
        const passes = measured && contains(condition, measured) ? lengthsPassing(checker, guard, measured) : undefined;
        const used = measured && passes?.(1) && passes(2) && !passes(0) ? namesakeUsedIn(branch, measured) : undefined;
        if (!measured || !used || areLinked(checker, measured, used)) continue;
        context.report({
          node: guard.test,
          messageId: 'guard',
          data: { measured: excerpt(measured), used: excerpt(used), line: lineOf(used) },
          evidence: [{ node: used, note: 'the other list is used here' }],
        });
      }
    }

    function checkParameter(parameter: ts.ParameterDeclaration): void {
      const found = listUsedInsteadOf(checker, parameter);
      if (!found) return;
      const { used, other } = found;
      context.report({
        node: used,
        messageId: 'parameter',
        data: { name: parameter.name.getText(), used: excerpt(used), other: excerpt(other), line: lineOf(other) },
        evidence: [{ node: other, note: 'another list is passed here' }],
      });
    }

    return {
      ForStatement: checkLoop,
      IfStatement: ({ expression, thenStatement }) => checkGuard(expression, thenStatement),
      ConditionalExpression: ({ condition, whenTrue }) => checkGuard(condition, whenTrue),
      Parameter: checkParameter,
      BinaryExpression(node) {
        const measured = isComparison(node) ? asWrittenLength(node.left)?.list : undefined;
        if (measured && isPureRead(measured) && node.left.getText() === node.right.getText())
          context.report({ node, messageId: 'itself', data: { measured: excerpt(measured) } });
      },
      ElementAccessExpression(access) {
        const measured = otherListMeasuredIn(checker, access);
        if (measured)
          context.report({
            node: access,
            messageId: 'last',
            data: { measured: excerpt(measured), used: excerpt(access.expression) },
          });
      },
      CallExpression(call) {
        const removal = calleeNameOf(call) === 'splice' ? asMethodCall(call) : undefined;
        const search = removal && searchElsewhereFor(checker, removal);
        if (!removal || !search) return;
        context.report({
          node: call,
          messageId: 'removal',
          data: { measured: excerpt(search.receiver), used: excerpt(removal.receiver), line: lineOf(search.call) },
          evidence: [{ node: search.call, note: 'the other list is searched here' }],
        });
      },
    };
  },
});
