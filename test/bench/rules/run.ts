// npm run bench:rules [package…]: what the rules add to a typed ESLint run, and how their time grows with size.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { installCorpus, projectOf } from '../../corpus/install.js';
import { corpusPackages } from '../../corpus/packages.js';
import { growthRows } from './growth.js';

const defaults = ['rxjs', 'mobx', '@tanstack/table-core', 'vega-lite', 'yjs', 'cytoscape'];
const names = process.argv.length > 2 ? process.argv.slice(2) : defaults;
const turns = 2;

function lint(project: string, preset: string): number {
  const script = path.join(import.meta.dirname, 'lint-project.js');
  return JSON.parse(
    execFileSync(process.execPath, ['--max-old-space-size=8192', script, project, preset], { encoding: 'utf8' }),
  );
}

installCorpus();
console.log('| Package | typescript-eslint alone | `recommended` adds | `strict` adds |\n|---|--:|--:|--:|');
const presets = ['none', 'recommended', 'strict'];
const totals = presets.map(() => 0);
function print(name: string, [alone, ...others]: number[]): void {
  const added = others.map((seconds) => `${((seconds / alone - 1) * 100).toFixed(1)}%`);
  console.log(`| ${[name, `${alone.toFixed(1)} s`, ...added].join(' | ')} |`);
}
for (const entry of corpusPackages.filter(({ name }) => names.includes(name))) {
  const rounds = Array.from({ length: turns }, () => presets.map((preset) => lint(projectOf(entry), preset)));
  const best = presets.map((_, index) => Math.min(...rounds.map((round) => round[index])));
  best.forEach((seconds, index) => (totals[index] += seconds));
  print(entry.name, best);
}
print('All', totals);

console.log('\n| Pattern | In | 500 copies | 5,000 copies | Growth | Slowest rule |\n|---|---|--:|--:|--:|---|');
for (const row of growthRows()) console.log(row);
