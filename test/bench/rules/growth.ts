import path from 'node:path';
import { allRules } from '../../../rules/all-rules.js';
import { runRule } from '../../../rules/framework/run-rule.js';
import { fixtures, programOf } from '../../rules/in-memory-program.js';

/** Ten lines that give every family something to follow. */
const statements = (n: number) => `
  const at${n} = xs.indexOf(${n});
  if (at${n} >= 0) xs.splice(at${n}, 1);
  for (let i = 0; i < xs.length; i++) if (xs[i] === ${n}) { xs.splice(i, 1); break; }
  const sorted${n} = rows.toSorted((a, b) => (a.n < b.n ? -1 : a.n > b.n ? 1 : 0));
  let best${n} = -Infinity;
  for (const row of sorted${n}) if (row.n > best${n}) best${n} = row.n;
  const keys${n} = map.keys();
  for (const key of keys${n}) total += map.get(key) ?? Math.max(0, ...xs);
  total += new Set(rows.map((row) => row.n)).size + best${n};`;
const inFunction = (name: string, body: string) =>
  `export function ${name}(xs: number[], rows: { n: number }[], map: Map<string, number>) {\n  let total = 0;${body}\n  return total;\n}\n`;
const times = (count: number, part: (n: number) => string) => Array.from({ length: count }, (_, n) => part(n)).join('');

const inputs = [
  {
    name: 'A file of 500 lines',
    source: (scale: number) => times(40 * scale, (n) => inFunction(`f${n}`, statements(n))),
  },
  { name: 'A function of 100 lines', source: (scale: number) => inFunction('f', times(11 * scale, statements)) },
];

/** The rules' own time: the file is type-checked first, as other typed rules would have done. */
function millisecondsFor(source: string): number {
  const readings = Array.from({ length: 7 }, () => {
    const program = programOf({ 'file.ts': source });
    const file = program.getSourceFile(path.join(fixtures, 'file.ts'))!;
    program.getSemanticDiagnostics(file);
    const started = performance.now();
    for (const rule of allRules) runRule(rule, program, file, { strictness: 'strict' });
    return performance.now() - started;
  });
  return Math.min(...readings);
}

export function growthRows(): string[] {
  return inputs.map(({ name, source }) => {
    const [large, usual] = [millisecondsFor(source(10)), millisecondsFor(source(1))];
    return `| ${name} | ${usual.toFixed(1)} ms | ${large.toFixed(0)} ms | ${(large / usual).toFixed(1)}× |`;
  });
}
