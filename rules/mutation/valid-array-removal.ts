import ts from 'typescript';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { excerpt, isValueUnused, lineOf, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { changeAt } from '../flow/changes.js';
import { enclosingLoops } from '../flow/loops.js';
import { asWrite } from '../flow/mutations.js';
import { measuredBy, walkRound } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { asOperand, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { isDropped } from './analysis/dropped-values.js';
import { isEvidentArray } from './analysis/evident-arrays.js';
import { isSearchOf, isUncheckedLimit, isUsedAsList, matchBefore, testAllowingEmpty } from './analysis/removals.js';

export default createRule({
  name: 'valid-array-removal',
  meta: {
    family: 'mutation',
    description: 'Require a removal from an array to remove what it means to',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { splice: 'Remove that element with splice', clamp: 'Only ever shorten the array' },
    messages: {
      hole: '`delete` leaves a hole in `{{array}}` and keeps its length. Remove the element with `splice`.',
      pads: 'If `{{array}}` has fewer than `{{limit}}` elements, this pads it with holes. Shorten it with `splice({{limit}})`.',
      negative:
        'The test on line {{line}} lets an empty `{{array}}` through, and a length below 0 throws a RangeError. Use `pop`.',
      ignoredArgument: '`{{name}}` ignores its argument and removes the {{end}} element of `{{array}}`. Use `splice`.',
      wrongEnd:
        'The test on line {{line}} matches the element at the position of the loop, but `{{name}}` removes the {{end}} one. Use `splice`.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkLength(write: ts.Node): void {
      const change = asWrite(write)?.operation === 'length=' ? changeAt(checker, write) : undefined;
      if (!change) return;
      const array = excerpt(change.target);
      const test = testAllowingEmpty(checker, change);
      if (test) {
        const evidence = [{ node: test, note: 'this fails for an empty array' }];
        context.report({ node: write, messageId: 'negative', data: { array, line: lineOf(test) }, evidence });
      } else if (isUncheckedLimit(checker, change) && isEvidentArray(checker, change.target)) {
        const [limit] = change.args;
        const text = `Math.min(${limit.getText()}, ${change.target.getText()}.length)`;
        context.report({
          node: write,
          messageId: 'pads',
          data: { array, limit: excerpt(limit) },
          rewrites: [
            {
              kind: 'decision',
              choice: 'clamp',
              description: 'Only ever shorten the array',
              edits: () => [replace(limit, text)],
            },
          ],
        });
      }
    }

    const splicing = (node: ts.Node, array: ts.Expression, index: ts.Node, suffix = ''): Rewrite => ({
      kind: 'decision',
      choice: 'splice',
      description: 'Remove with splice',
      edits: () => [replace(node, `${asOperand(wrapped(array))}.splice(${index.getText()}, 1)${suffix}`)],
    });

    return {
      BinaryExpression: checkLength,
      SourceFile(file) {
        for (const node of nodesOfKind(file, ts.SyntaxKind.PostfixUnaryExpression)) checkLength(node);
      },
      PrefixUnaryExpression: checkLength,
      DeleteExpression(node) {
        const element = unwrap(node.expression);
        if (!ts.isElementAccessExpression(element) || ts.isStringLiteralLike(element.argumentExpression)) return;
        const { expression: array, argumentExpression: index } = element;
        const isList = isUsedAsList(checker, array, index);
        if (
          isList
            ? !isEvidentArray(checker, array) && !isSearchOf(checker, index, array)
            : !context.atLeast('strict') || collectionKindOf(checker, array) !== 'array'
        )
          return;
        // A forward loop would then skip an element.
        const isSafe =
          isValueUnused(node) && (walkRound(checker, node)?.isBackwards ?? enclosingLoops(node).length === 0);
        context.report({
          node,
          messageId: 'hole',
          data: { array: excerpt(array) },
          rewrites: [isSafe ? splicing(node, array, index) : undefined],
        });
      },
      CallExpression(call) {
        const method = asMethodCall(call);
        if (method?.name !== 'pop' && method?.name !== 'shift') return;
        const { name, receiver, args } = method;
        const data = { name, array: excerpt(receiver), end: name === 'pop' ? 'last' : 'first' };
        const suffix = isDropped(call) ? '' : '[0]';
        if (args.length > 0) {
          const isThatEnd = numberLiteralOf(args[0]) !== undefined || measuredBy(args[0]) !== undefined;
          if ((isThatEnd && !context.atLeast('strict')) || !isEvidentArray(checker, receiver)) return;
          const rewrite = checker.typeOf(args[0]).is('number') ? splicing(call, receiver, args[0], suffix) : undefined;
          context.report({ node: call, messageId: 'ignoredArgument', data, rewrites: [rewrite] });
          return;
        }
        const match = matchBefore(checker, method);
        if (!match) return;
        context.report({
          node: call,
          messageId: 'wrongEnd',
          data: { ...data, line: lineOf(match.test) },
          evidence: [{ node: match.test, note: 'the element is matched here' }],
          rewrites: [match.index && splicing(call, receiver, match.index, suffix)],
        });
      },
    };
  },
});
