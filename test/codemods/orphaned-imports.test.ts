import { expect, it } from 'vitest';
import rule from '../../rules/index/no-value-as-index.js';
import { findingsIn } from '../rules/rule-cases.js';

const ours = (names: string) => `import {${names}} from 'collection-contracts';\n`;

it.each([
  [ours(' maxBy '), ours(' indexOfMax ')],
  [ours(' maxBy, sum '), ours(' indexOfMax, sum ')],
  [ours(' by, maxBy '), ours(' by, indexOfMax ')],
  [ours('\r\n  by,\r\n  maxBy,\r\n'), ours('\r\n  by,\r\n  indexOfMax,\r\n')],
  [ours(' indexOfMax, maxBy '), ours(' indexOfMax ')],
  ["import { maxBy } from 'lodash';\n", ours(' indexOfMax ')],
  [`import { maxBy } from 'lodash';\n${ours(' sum ')}`, ours(' indexOfMax, sum ')],
  ["import { maxBy, sum } from 'lodash';\n", `import { sum } from 'lodash';\n${ours(' indexOfMax ')}`],
  ["import _, { maxBy } from 'lodash';\n", `import _ from 'lodash';\n${ours(' indexOfMax ')}`],
  [`${ours(' maxBy ')}export { maxBy };\n`, `${ours(' indexOfMax, maxBy ')}export { maxBy };\n`],
  [`${ours(' maxBy ')}/** @see maxBy */\n`, `${ours(' indexOfMax, maxBy ')}/** @see maxBy */\n`],
])('turns %j into %j', (before, after) => {
  const use = (name: string) => `export const f = (xs: number[]) => xs[${name}(xs, (x) => -x)!];`;
  const [{ results }] = findingsIn(rule, { code: before + use('maxBy') }).findings;
  expect(results[0].output.replace(", { nan: 'skip', ifEmpty: -1 }", '')).toBe(after + use('indexOfMax'));
});
