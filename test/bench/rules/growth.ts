import path from 'node:path';
import { allRules } from '../../../rules/all-rules.js';
import { runRule } from '../../../rules/framework/run-rule.js';
import { fixtures, programOf } from '../../rules/in-memory-program.js';

/** For each family, code that its rules must follow. Every copy works on the same collections. */
const patterns: Record<string, (n: number) => string> = {
  comparator: () => 'rows.sort((a, b) => a.n - b.n);',
  extremum: (n) =>
    `let best${n} = -Infinity; for (const row of rows) if (row.n > best${n}) best${n} = row.n; use(best${n}, Math.max(...xs));`,
  index: (n) => `const at${n} = xs.indexOf(${n}); if (at${n} >= 0) xs.splice(at${n}, 1);`,
  mutation: (n) => `for (let i = 0; i < xs.length; i++) if (xs[i] === ${n}) { xs.splice(i, 1); break; }`,
  mapping: (n) =>
    `use(new Set(rows.map((row) => row.n + ${n})).size, Object.fromEntries(rows.map((row) => [row.n, row])));`,
  iterator: (n) => `const keys${n} = map.keys(); for (const key of keys${n}) use(map.get(key));`,
};

const inFunction = (name: string, body: string) =>
  `export function ${name}(xs: number[], rows: { n: number; m: number }[], map: Map<string, number>) {\n${body}\n}\n`;
const times = (count: number, part: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => part(n)).join('\n');

const shapes: Record<string, (count: number, pattern: (n: number) => string) => string> = {
  'one function': (count, pattern) => inFunction('f', times(count, pattern)),
  'one file': (count, pattern) => times(count, (n) => inFunction(`f${n}`, pattern(n))),
};

/** The CPU time of each rule. The file is type-checked first, as other typed rules would have done. */
function millisecondsByRule(source: string): Map<string, number> {
  const program = programOf({ 'file.ts': `declare function use(...values: unknown[]): void;\n${source}` });
  const file = program.getSourceFile(path.join(fixtures, 'file.ts'))!;
  program.getSemanticDiagnostics(file);
  return new Map(
    allRules.map((rule) => {
      const started = process.cpuUsage();
      runRule(rule, program, file, { strictness: 'strict' });
      return [rule.name, process.cpuUsage(started).user / 1000];
    }),
  );
}

function fastestOf(turns: number, source: string) {
  const readings = Array.from({ length: turns }, () => {
    const byRule = [...millisecondsByRule(source)].sort((a, b) => b[1] - a[1]);
    return { total: byRule.reduce((sum, [, time]) => sum + time, 0), slowest: byRule[0][0] };
  });
  return readings.sort((a, b) => a.total - b.total)[0];
}

export function* growthRows(count = 500, turns = 3, families = Object.keys(patterns)): Generator<string> {
  for (const family of families) {
    for (const [shape, sourceOf] of Object.entries(shapes)) {
      const [large, usual] = [10 * count, count].map((copies) => fastestOf(turns, sourceOf(copies, patterns[family])));
      const cells = [
        `${usual.total.toFixed(0)} ms`,
        `${large.total.toFixed(0)} ms`,
        `${(large.total / usual.total).toFixed(1)}×`,
      ];
      yield `| ${[family, shape, ...cells, large.slowest].join(' | ')} |`;
    }
  }
}
