import ts from 'typescript';
import { collectionKindOf, isArrayLike } from '../compiler/collection-kind.js';
import { asMethodCall, calleeNameOf, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { asBinary, excerpt, isPureRead, isValueUnused, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { hints, wordsOf } from '../facts/hints.js';
import { asOffset } from '../flow/counters.js';
import { kindOf } from '../flow/kinds.js';
import { type Comparison, comparisonOf } from '../flow/tests.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall } from '../models/known-calls.js';
import { asOperand, insertAfter, insertBefore, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import {
  cutsChunkShort,
  isCountFrom,
  isEmptyRange,
  isEndOf,
  looksBehind,
  removesFoundElement,
  sizeOfPiece,
  swapsPositionAndCount,
} from './analysis/ranges.js';
import { dropsPredecessor, negatedZeroIn, rejoinedHalfOf } from './analysis/slice-ends.js';
import { decision, renameMethod } from './rewrites/choices.js';

export default createRule({
  name: 'valid-slice-arguments',
  meta: {
    family: 'index',
    description:
      'Require the arguments of `slice`, `splice` and their like to be a start, an end or a count as each expects',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: {
      count: 'Pass a count',
      end: 'Pass an end',
      prefix: 'Take the first elements',
      clamp: 'Start at 0 at the earliest',
      affix: 'Use startsWith() or endsWith()',
    },
    messages: {
      endAsCount:
        '`{{name}}` takes a count, but `{{second}}` is a position. It takes too many unless `{{first}}` is 0.',
      countAsEnd: '`{{name}}` takes an end, but `{{second}}` is a count. It takes too few unless `{{first}}` is 0.',
      swapped: '`splice` takes the position first and the count second. Write `splice({{second}}, 1)`.',
      shortChunk: '`{{name}}` leaves out its end already, so each chunk loses its last element. Drop the `- 1`.',
      shortEnd: '`slice` leaves out its end already, so `{{second}}` also drops the element before. Drop the `- 1`.',
      rejoined:
        'These two slices meet at `{{second}}`, so together they are the whole list. Start the second one later.',
      minusZero: '`{{count}}` can be 0, and `slice` takes -0 for the start of the list. Subtract it from the length.',
      noCount: 'Without a count, `splice` removes the element at this position and all after it. Pass 1.',
      elementAsCount:
        '`splice` takes `{{second}}` for the number of elements to remove, and inserts nothing. Pass a count before it.',
      nothing: '`{{call}}` {{verb}} nothing, whatever the list holds.',
      startAsCount:
        '`slice({{first}})` skips the first {{first}} elements, which `{{holder}}` is named for. Use `slice(0, {{first}})`.',
      otherLength: 'This piece has {{relation}} {{size}} characters and {{literal}} has {{length}}, so they {{when}}.',
      fromEnd:
        '`{{first}}` is negative near the start, and `slice` then counts it from the end. Use `Math.max(0, {{first}})`.',
      negative: '`substring` takes a negative number for 0, and does not count from the end. Use `slice`.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkCount(method: MethodCall): void {
      const { call, name, args } = method;
      const [first, second] = args;
      const data = { name, first: excerpt(first), second: excerpt(second) };
      const count = numberLiteralOf(second);
      if (name === 'splice' && args.length === 2 && count !== undefined && count <= 0) {
        // `splice(0, 0)` is an idiom for telling a reactive list to refresh.
        if (numberLiteralOf(first) === undefined && isBuiltIn(call)) {
          const rewrites = [decision('count', 'Remove one element', replace(second, '1'))];
          context.report({
            node: call,
            messageId: 'nothing',
            data: { call: excerpt(call), verb: 'removes' },
            rewrites,
          });
        }
      } else if (count !== undefined) {
        return;
      } else if (name === 'splice' && swapsPositionAndCount(checker, method) && isBuiltIn(call)) {
        context.report({ node: call, messageId: 'swapped', data });
      } else if (isEndOf(checker, method) && isBuiltIn(call)) {
        context.report({ node: call, messageId: 'endAsCount', data, rewrites: [countFor(first, second)] });
      } else if (
        name === 'splice' &&
        args.length === 2 &&
        checker.uncastTypeOf(second).is('object') &&
        isBuiltIn(call)
      ) {
        const rewrites = [decision('count', 'Replace the element', insertBefore(second, '1, '))];
        context.report({ node: call, messageId: 'elementAsCount', data, rewrites });
      }
    }

    function checkEnd(method: MethodCall): void {
      const { call, name, args } = method;
      const [first, second] = args;
      if (name !== 'substring' && isEmptyRange(first, second)) {
        if (isBuiltIn(call))
          context.report({ node: call, messageId: 'nothing', data: { call: excerpt(call), verb: 'takes' } });
      } else if (name === 'slice' && looksBehind(checker, method) && isBuiltIn(call)) {
        if (hints.testFile.test(context.sourceFile.fileName) && !context.atLeast('strict')) return;
        const rewrites = [
          decision('clamp', 'Start at 0 at the earliest', insertBefore(first, 'Math.max(0, '), insertAfter(first, ')')),
        ];
        context.report({ node: call, messageId: 'fromEnd', data: { first: excerpt(first) }, rewrites });
      } else if (cutsChunkShort(method) && isBuiltIn(call)) {
        context.report({ node: call, messageId: 'shortChunk', data: { name } });
      } else if (name === 'slice' && dropsPredecessor(checker, method) && isBuiltIn(call)) {
        context.report({ node: call, messageId: 'shortEnd', data: { second: excerpt(second) } });
      } else if (name === 'slice' && rejoinedHalfOf(method)) {
        context.report({ node: call, messageId: 'rejoined', data: { second: excerpt(second) } });
      } else if (isCountFrom(checker, method) && isBuiltIn(call)) {
        // With its result dropped it was meant for `splice`, which `no-discarded-result` says.
        if (isValueUnused(call)) return;
        const sum = isPureRead(first)
          ? decision('end', 'Pass an end', insertBefore(second, `${first.getText()} + `))
          : undefined;
        const data = { name, first: excerpt(first), second: excerpt(second) };
        context.report({ node: call, messageId: 'countAsEnd', data, rewrites: [sum] });
      }
    }

    function checkSoleArgument(method: MethodCall): void {
      const { call, name, args } = method;
      if (name === 'splice' && removesFoundElement(checker, method)) {
        context.report({
          node: call,
          messageId: 'noCount',
          rewrites: [decision('count', 'Remove one element', insertAfter(args[0], ', 1'))],
        });
      }
      const { parent } = wrapped(call);
      if (name !== 'slice' || !ts.isVariableDeclaration(parent) || (numberLiteralOf(args[0]) ?? 0) < 2) return;
      const holder = parent.name.getText();
      if (
        !ts.isIdentifier(parent.name) ||
        !hints.leadingPart.test(wordsOf(holder).at(0) ?? '') ||
        !holder.endsWith('s')
      )
        return;
      if (!isBuiltIn(call) || kindOf(checker, method.receiver) === 'string') return;
      const rewrites = [decision('prefix', 'Take the first elements', insertBefore(args[0], '0, '))];
      context.report({ node: call, messageId: 'startAsCount', data: { first: excerpt(args[0]), holder }, rewrites });
    }

    function checkCompared(method: MethodCall): void {
      const size = sizeOfPiece(method);
      if (size === undefined) return;
      const cased = methodCalledOn(method.call);
      const piece = cased && /^to(Lower|Upper)Case$/.test(cased.name) ? cased.call : method.call;
      const comparison = comparisonOf(checker, wrapped(piece));
      const literal = comparison?.relation.endsWith('==') ? unwrap(comparison.other) : undefined;
      if (!comparison || !literal || !ts.isStringLiteralLike(literal) || [0, size].includes(literal.text.length))
        return;
      if (!isBuiltIn(method.call) || isArrayLike(collectionKindOf(checker, method.receiver))) return;
      const { length } = literal.text;
      const when = length > size ? 'are never equal' : 'are equal only where the text ends early';
      context.report({
        node: comparison.node,
        messageId: 'otherLength',
        data: { size, length, when, literal: excerpt(literal), relation: length > size ? 'at most' : 'up to' },
        rewrites: [piece === method.call ? testAffix(method, comparison) : undefined],
      });
    }

    function isBuiltIn(call: ts.CallExpression): boolean {
      return asKnownCall(checker, call, ({ positions }) => positions)?.method !== undefined;
    }

    return {
      CallExpression(call) {
        const name = calleeNameOf(call);
        const method = /^(slice|splice|toSpliced|subarray|substr(ing)?)$/.test(name) ? asMethodCall(call) : undefined;
        if (!method || method.args.length === 0 || method.args.slice(0, 2).some(ts.isSpreadElement)) return;
        if (name === 'substring' && method.args.some((bound) => (numberLiteralOf(bound) ?? 0) < 0) && isBuiltIn(call)) {
          context.report({ node: call, messageId: 'negative', rewrites: [renameMethod(call, 'slice', 'end')] });
        }
        const count = name === 'slice' ? negatedZeroIn(checker, method.args[method.args.length - 1]) : undefined;
        if (count) context.report({ node: call, messageId: 'minusZero', data: { count: excerpt(count) } });
        checkCompared(method);
        if (method.args.length === 1) checkSoleArgument(method);
        else if (/^(splice|toSpliced|substr)$/.test(name)) checkCount(method);
        else checkEnd(method);
      },
    };
  },
});

function countFor(start: ts.Expression, end: ts.Expression): Rewrite | undefined {
  const { base, offset } = asOffset(end);
  if (base.getText() === start.getText())
    return decision('count', 'Pass a count', replace(end, String(Math.max(offset, 1))));
  const isSimple = isPureRead(start) && (ts.isLeftHandSideExpression(end) || asBinary(end, '+', '-'));
  return isSimple ? decision('count', 'Pass a count', insertAfter(end, ` - ${asOperand(start)}`)) : undefined;
}

function testAffix({ receiver, args, call }: MethodCall, { node, relation, other }: Comparison): Rewrite | undefined {
  const start = numberLiteralOf(args[0]) ?? 1;
  if (ts.isOptionalChain(call) || start > 0 || (start < 0 && args.length > 1)) return undefined;
  const name = start === 0 ? 'startsWith' : 'endsWith';
  const test = `${relation === '!==' ? '!' : ''}${asOperand(receiver)}.${name}(${other.getText()})`;
  return decision('affix', `Use ${name}()`, replace(node, test));
}
