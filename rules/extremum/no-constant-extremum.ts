import ts from 'typescript';
import {
  contains,
  excerpt,
  isPlainAssignment,
  isPureRead,
  lineOf,
  nameOf,
  numberLiteralOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { identifiersIn } from '../compiler/syntax/node-index.js';
import { asMathExtremum, type MathExtremum } from '../facts/extrema/math-extremum.js';
import { scanAt } from '../facts/extrema/scans.js';
import { hints, wordsOf } from '../facts/hints.js';
import { constantNumberOf } from '../flow/constant-number.js';
import { enclosingLoops } from '../flow/loops.js';
import { mentionsOf, storesTo } from '../flow/mentions.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';

/** No count, time or size is meant to be at least this. */
const greatestInt32 = 2 ** 31 - 1;

export default createRule({
  name: 'no-constant-extremum',
  meta: {
    family: 'extremum',
    description: 'Disallow a maximum or minimum that ignores the value it is meant to bound or track',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { swap: 'Swap `max` and `min`', 'own-leader': 'Compare with the variable that is assigned' },
    messages: {
      clamp:
        'This is always {{outer}}: the inner call gives {{inner}} or {{beyond}}. A clamp takes the maximum with the lower bound, and the minimum with the upper.',
      limit:
        '`{{limit}}` is an upper limit, and Math.max raises every smaller value to it. Use Math.min to cap a value.',
      floor:
        '`{{limit}}` is a lower limit, and Math.min lowers every greater value to it. Use Math.max to keep a value above it.',
      same: 'Both arguments are `{{value}}`, so this compares nothing. One of them is meant to be another value.',
      crossed:
        '`{{target}}` is compared with `{{leader}}`, which line {{line}} tracks, so it forgets its own earlier rounds. Compare with `{{target}}`.',
    },
  },
  create(context) {
    const { checker } = context;
    // A name is no witness.
    const trustsNames = context.atLeast('strict');

    /** The one constant among two arguments. */
    function boundOf({
      fixed,
      lists,
    }: MathExtremum): { bound: number; node: ts.Expression; other: ts.Expression } | undefined {
      const numbers =
        lists.length === 0 && fixed.length === 2 ? fixed.map((node) => constantNumberOf(checker, node)) : [];
      const at = numbers.findIndex((number) => number !== undefined);
      return at === -1 || numbers[1 - at] !== undefined
        ? undefined
        : { bound: numbers[at] as number, node: fixed[at], other: fixed[1 - at] };
    }

    function swap(...calls: MathExtremum[]): Rewrite | undefined {
      const names = calls.flatMap(({ call: { expression }, direction, via }) =>
        via === 'direct' && ts.isPropertyAccessExpression(expression)
          ? replace(expression.name, direction === 'max' ? 'min' : 'max')
          : [],
      );
      return names.length === calls.length
        ? { kind: 'decision', choice: 'swap', description: 'Swap `max` and `min`', edits: () => names }
        : undefined;
    }

    function checkBounds(math: MathExtremum): void {
      const outer = boundOf(math);
      const nested = outer && asMathExtremum(checker, outer.other);
      const inner = nested && nested.direction !== math.direction ? boundOf(nested) : undefined;
      if (
        outer &&
        nested &&
        inner &&
        (math.direction === 'max' ? outer.bound > inner.bound : outer.bound < inner.bound)
      ) {
        const data = { outer: outer.bound, inner: inner.bound, beyond: math.direction === 'max' ? 'less' : 'more' };
        context.report({ node: math.call, messageId: 'clamp', data, rewrites: [swap(math, nested)] });
      } else if (outer && math.direction === 'min' && trustsNames && isNamedLimit(outer, hints.lowerLimit)) {
        context.report({
          node: math.call,
          messageId: 'floor',
          data: { limit: excerpt(outer.node) },
          rewrites: [swap(math)],
        });
      } else if (
        outer &&
        math.direction === 'max' &&
        (isUpperLimit(outer.bound) || (trustsNames && isNamedLimit(outer, hints.upperLimit)))
      ) {
        context.report({
          node: math.call,
          messageId: 'limit',
          data: { limit: excerpt(outer.node) },
          rewrites: [swap(math)],
        });
      }
    }

    /** `Math.max(Math.min(value, min), max)`. */
    function checkNamedClamp(math: MathExtremum): void {
      const oppositeBoundOf = ({ direction, fixed }: MathExtremum): ts.Expression | undefined =>
        fixed.length === 2 ? fixed.find((node) => wordsOf(nameOf(node) ?? '').at(0) === direction) : undefined;
      const outer = oppositeBoundOf(math);
      const nested =
        outer &&
        math.fixed.map((node) => asMathExtremum(checker, node)).find((one) => one && one.direction !== math.direction);
      const inner = nested && oppositeBoundOf(nested);
      const restOf = (node: ts.Expression): string =>
        wordsOf(nameOf(node) ?? '')
          .slice(1)
          .join();
      if (!outer || !nested || !inner || restOf(outer) !== restOf(inner) || boundOf(math)) return;
      const data = {
        outer: `\`${excerpt(outer)}\``,
        inner: `\`${excerpt(inner)}\``,
        beyond: math.direction === 'max' ? 'less' : 'more',
      };
      context.report({ node: math.call, messageId: 'clamp', data, rewrites: [swap(math, nested)] });
    }

    /** `maxY = Math.max(maxX, y)`, in a loop that tracks `maxX` and reads `maxY` nowhere. */
    function checkCrossing({ call, fixed }: MathExtremum): void {
      const { parent } = call;
      const loop = isPlainAssignment(parent) && isPureRead(parent.left) ? enclosingLoops(call).at(0) : undefined;
      if (!loop || !isPlainAssignment(parent) || ts.isElementAccessExpression(parent.left)) return;
      const stores = storesTo(checker, parent.left);
      if (
        !stores?.values.some((value) => !contains(loop, value)) ||
        stores.mentions.some((mention) => mention !== parent.left && contains(loop, mention))
      )
        return;
      for (const leader of fixed) {
        const tracker = mentionsOf(checker, leader)
          .map(writerOf)
          .find(
            (write) =>
              write &&
              contains(loop, write) &&
              isPlainAssignment(write) &&
              ts.isCallExpression(write.right) &&
              scanAt(checker, write.right),
          );
        if (!tracker || fixed.some((node) => constantNumberOf(checker, node) !== undefined)) continue;
        const target = parent.left.getText();
        const own: Rewrite = {
          kind: 'decision',
          choice: 'own-leader',
          description: `Compare with \`${target}\``,
          edits: () => [replace(leader, target)],
        };
        const data = { target: excerpt(parent.left), leader: excerpt(leader), line: lineOf(tracker) };
        return context.report({
          node: call,
          messageId: 'crossed',
          data,
          evidence: [{ node: tracker, note: 'it is tracked here' }],
          rewrites: [own],
        });
      }
    }

    return {
      CallExpression(call) {
        const math = call.arguments.length === 2 ? asMathExtremum(checker, call) : undefined;
        if (math?.fixed.length !== 2) return;
        const [a, b] = math.fixed;
        if (isPureRead(a) && a.getText() === b.getText() && numberLiteralOf(a) === undefined) {
          context.report({ node: call, messageId: 'same', data: { value: excerpt(a) } });
        }
        checkBounds(math);
        checkNamedClamp(math);
        checkCrossing(math);
      },
    };
  },
});

function isUpperLimit(bound: number): boolean {
  return [greatestInt32, 2 * greatestInt32 + 1, Number.MAX_SAFE_INTEGER, Number.MAX_VALUE, Infinity].includes(bound);
}

/** Whether the constant is named as a limit, and bounds an amount: the greater of two limits is a limit itself. */
function isNamedLimit({ node, other }: { node: ts.Expression; other: ts.Expression }, hint: RegExp): boolean {
  const isNamed = (name: string): boolean => hint.test(wordsOf(name).join(' '));
  const isSetting = identifiersIn(other).some(({ text }) => wordsOf(text).some((word) => hint.test(word)));
  return isNamed(nameOf(node) ?? '') && !isSetting && !node.getText().startsWith('Number.');
}
