import rule from '../../../rules/index/no-assumed-element.js';
import { testRule } from '../rule-cases.js';
import { typed } from './samples.js';

testRule(rule, {
  valid: [
    'export const f = (row: { xs?: number[] }) => (row.xs ?? []).length > 0 && (row.xs ?? []).reduce((a, b) => a + b);',
    typed('return xs.reduce((a, b) => a + b);'),
    typed('return xs.filter((x) => x > n).reduce((a, b) => a + b, 0);'),
    typed('return xs.filter((x) => x > n).reduce((a, b) => Math.max(a, b));'),
    typed('const big = xs.filter((x) => x > n); return big.length > 0 ? big.reduce((a, b) => a + b) : 0;'),
    typed(
      'const big = xs.filter((x) => x > n); const allSelected = big.length > 0 && big.every(use); use(allSelected);',
    ),
    typed('const allValid = xs.filter((x) => x > n).every(use); use(allValid);'),
    typed('return rows.filter((one) => one.id > n)[0].cells;'),
    { code: typed('return rows.filter((one) => one.id > n)[0]?.cells;'), strictness: 'strict' },
  ],
  invalid: [
    { code: typed('return «xs.filter((x) => x > n).reduce((a, b) => a + b)»;'), messageId: 'fold' },
    { code: typed('return «xs.reduce((a, b) => a + b)»;'), messageId: 'fold', strictness: 'strict' },
    { code: typed('const allSelected = «xs.filter((x) => x > n).every(use)»; use(allSelected);'), messageId: 'all' },
    { code: typed('return «rows.filter((one) => one.id > n)[0]».cells;'), messageId: 'end', strictness: 'strict' },
  ],
});
