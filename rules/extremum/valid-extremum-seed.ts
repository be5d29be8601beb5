import ts from 'typescript';
import { excerpt } from '../compiler/syntax/expressions.js';
import { asMathExtremum, type Direction, emptyResultOf, nounOf } from '../facts/extrema/math-extremum.js';
import { type Scan, scansIn } from '../facts/extrema/scans.js';
import { signOf } from '../facts/number-range.js';
import { constantNumberOf } from '../flow/constant-number.js';
import { elementsOf, type Value, valueOf } from '../flow/origins.js';
import { createRule } from '../framework/rule.js';
import { mustStayPositive } from './analysis/divisors.js';
import { asSeededTest, forgetsLeader, testBehind } from './analysis/infinite-seeds.js';
import { admitsFirst, firstLeadersOf, startsUndefined } from './analysis/seeds.js';
import { replaceSeed, seedSlot } from './rewrites/seed-repairs.js';

export default createRule({
  name: 'valid-extremum-seed',
  meta: {
    family: 'extremum',
    description: 'Require a maximum or minimum to start from a value that the data can beat',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: { infinity: 'Start from the infinity that every number beats' },
    messages: {
      minValue:
        'Number.MIN_VALUE is the least positive number, not the lowest: the {{noun}} of [{{example}}] comes out as 5e-324. Start from {{start}}.',
      unbeatable: 'No value beats `{{seed}}`, so this {{noun}} never moves from it. Start from {{start}}.',
      neverStored:
        '`{{leader}}` stays at its infinity, so every number passes this test and the last one wins. Store the value in it.',
      exclusive:
        'The first value always replaces `{{leader}}` and never gets to this test, so it is lost if it is the other extreme. Drop the `else`.',
      undefinedSlot:
        '`{{slot}}` is undefined when the first value meets it, and {{effect}}. Start it from {{start}}, or write `{{slot}} ?? {{start}}`.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkSeed(seed: ts.Expression, direction: Direction, values: Value): void {
      const number = constantNumberOf(checker, seed);
      if (number === undefined) return;
      const data = { noun: nounOf(direction), start: emptyResultOf(direction), seed: excerpt(seed) };
      const isNeverNegative = (): boolean => signOf(checker, values) === 'proved';
      const lead = direction === 'max' ? number : -number;
      if (Math.abs(number) === Number.MIN_VALUE) {
        // Below data that is never negative, it serves as a floor that is safe to divide by.
        if (direction === 'max' && isNeverNegative()) return;
        const example = direction === 'max' ? '-2, -1' : '1, 2';
        context.report({
          node: seed,
          messageId: 'minValue',
          data: { ...data, example },
          rewrites: [replaceSeed(seed, direction)],
        });
      } else if (
        lead >= Number.MAX_SAFE_INTEGER ||
        Number.isNaN(lead) ||
        (direction === 'min' && number <= 0 && isNeverNegative())
      ) {
        context.report({
          node: seed,
          messageId: 'unbeatable',
          data,
          rewrites: [replaceSeed(seed, direction)],
        });
      }
    }

    function checkScan(scan: Scan): void {
      const isUndefined = !scan.winsByDefault && startsUndefined(checker, scan);
      const seeds = firstLeadersOf(checker, scan);
      const constants = seeds.filter((seed) => constantNumberOf(checker, seed) !== undefined);
      if ((!isUndefined && constants.length === 0) || admitsFirst(checker, scan)) return;
      if (isUndefined) {
        const effect = scan.decision
          ? 'a comparison with undefined is false, so it is never set'
          : `Math.${scan.direction} of undefined is NaN for good`;
        context.report({
          node: scan.step,
          messageId: 'undefinedSlot',
          data: { slot: excerpt(scan.accumulator), effect, start: emptyResultOf(scan.direction) },
          rewrites: [seedSlot(checker, scan)],
        });
      }
      // Beside other seeds a constant may only mark "nothing yet", and so does a NaN that any candidate replaces.
      const numbers = new Set(seeds.map((seed) => constantNumberOf(checker, seed)));
      const isMarked = numbers.size > 1 || (scan.winsByDefault && numbers.has(NaN));
      for (const seed of constants) {
        const isMinValue = constantNumberOf(checker, seed) === Number.MIN_VALUE;
        if (isMinValue || !isMarked) checkSeed(seed, scan.direction, valueOf(scan.candidate));
      }
    }

    return {
      IfStatement(statement) {
        const test = asSeededTest(checker, statement);
        if (!test) return;
        const evidence = [{ node: test.leader, note: 'it starts here' }];
        const data = { leader: test.leader.name.text };
        if (forgetsLeader(checker, test, statement))
          context.report({ node: statement.expression, messageId: 'neverStored', data, evidence });
        const second = testBehind(checker, test, statement);
        if (second) context.report({ node: second.expression, messageId: 'exclusive', data, evidence });
      },
      SourceFile(file) {
        scansIn(checker, file).forEach(checkScan);
      },
      CallExpression(call) {
        const math = call.arguments.some(ts.isSpreadElement) ? asMathExtremum(checker, call) : undefined;
        if (math?.lists.length !== 1 || math.fixed.length !== 1) return;
        // Beside a spread, 0 and its like are a bound that the author chose.
        const size = Math.abs(constantNumberOf(checker, math.fixed[0]) ?? 0);
        if (size === Infinity || (size === Number.MIN_VALUE && !mustStayPositive(checker, call))) {
          checkSeed(math.fixed[0], math.direction, elementsOf(math.lists[0]));
        }
      },
    };
  },
});
