import { excerpt } from '../compiler/syntax/expressions.js';
import { emptyResultOf } from '../facts/extrema/math-extremum.js';
import { type Scan, scansIn } from '../facts/extrema/scans.js';
import { isRefuted } from '../facts/fact.js';
import { signOf } from '../facts/number-range.js';
import { constantNumberOf } from '../flow/constant-number.js';
import { valueOf } from '../flow/origins.js';
import { createRule } from '../framework/rule.js';
import { admitsFirst, firstLeadersOf } from './analysis/seeds.js';
import { isMeasuredFromZero } from './analysis/zero-baseline.js';
import { replaceSeed } from './rewrites/seed-repairs.js';

export default createRule({
  name: 'no-zero-extremum-seed',
  meta: {
    family: 'extremum',
    description: 'Disallow starting a minimum, or a maximum of signed data, from 0',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { infinity: 'Start from the infinity that every number beats' },
    messages: {
      minimum: 'A minimum that starts from 0 is 0 for [1, 2]. Start from {{start}}, or use min(…).',
      maximum: '{{why}}, and a maximum that starts from 0 is 0 for [-2, -1]. Start from {{start}}, or use max(…).',
    },
  },
  create(context) {
    const { checker } = context;

    function check(scan: Scan): void {
      const seeds = firstLeadersOf(checker, scan);
      if (seeds.length === 0 || seeds.some((seed) => constantNumberOf(checker, seed) !== 0)) return;
      const sign = signOf(checker, valueOf(scan.candidate));
      // Such data makes a right maximum, and a minimum that valid-extremum-seed reports.
      if (sign === 'proved' || admitsFirst(checker, scan)) return;
      const isSuspect = scan.direction === 'min' ? !isMeasuredFromZero(checker, scan) : sign !== 'unknown';
      if (!isSuspect && !context.atLeast('strict')) return;
      const why =
        sign === 'unknown' ? 'Nothing here rules out negative values' : `\`${excerpt(sign.node)}\` can be negative`;
      context.report({
        node: seeds[0],
        messageId: scan.direction === 'min' ? 'minimum' : 'maximum',
        data: { why, start: emptyResultOf(scan.direction) },
        evidence: [isRefuted(sign) ? { node: sign.node, note: 'this can be negative' } : undefined],
        rewrites: [replaceSeed(seeds[0], scan.direction)],
      });
    }

    return {
      SourceFile(file) {
        scansIn(checker, file).forEach(check);
      },
    };
  },
});
