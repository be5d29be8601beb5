// npm run bench:command [filter]: the built command against tsc on real projects, as Markdown.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { cpus } from 'node:os';
import path from 'node:path';
import { gitEnvironment } from '../codemods/sandbox.js';
import { corpusRoot, installCorpus, projectOf } from '../corpus/install.js';
import { corpusPackages } from '../corpus/packages.js';

const checkout = path.resolve(import.meta.dirname, '../..');
const cli = path.join(checkout, 'dist/tools/cli.cjs');
const tsc = path.join(checkout, 'node_modules/typescript/bin/tsc');
const copies = path.join(corpusRoot, 'timed');
const probe = path.join(copies, 'probe.cjs');
const turns = Number(process.env.TURNS ?? 3);

const subjects: { title: string; packages: string[]; checkJs?: true }[] = [
  { title: 'rxjs', packages: ['rxjs'] },
  { title: 'vega-lite', packages: ['vega-lite'] },

  { title: 'zod', packages: ['zod'] },
  { title: 'three, with checkJs', packages: ['three'], checkJs: true },
  { title: 'three, without checkJs', packages: ['three'] },
  { title: 'Monorepo of four', packages: ['rxjs', 'vega-lite', 'mobx', '@tldraw/editor'] },
];

interface Cost {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

function measure(cwd: string, args: string[]): Cost {
  const started = performance.now();
  const { output, signal, status } = spawnSync(process.execPath, ['--require', probe, ...args], {
    cwd,
    env: gitEnvironment,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  const seconds = (performance.now() - started) / 1000;
  if (signal || (args[0] === cli && status === 2)) throw new Error(`${args.join(' ')} failed: ${output[2]}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(output[3]));
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** A git repository with the packages as its projects. Returns their source files. */
function lay(folder: string, { packages, checkJs }: (typeof subjects)[number]): string[] {
  fs.rmSync(folder, { recursive: true, force: true });
  const sources = packages.flatMap((name) => {
    const project = packages.length > 1 ? path.join(folder, path.basename(name)) : folder;
    fs.cpSync(projectOf(corpusPackages.find((entry) => entry.name === name)!), project, { recursive: true });
    const config = JSON.parse(fs.readFileSync(path.join(project, 'tsconfig.json'), 'utf8'));
    config.compilerOptions.checkJs = checkJs;
    fs.writeFileSync(path.join(project, 'tsconfig.json'), JSON.stringify(config));
    return config.files.map((file: string) => path.join(project, file));
  });
  const references = packages.map((name) => ({ path: path.basename(name) }));
  if (packages.length > 1)
    fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify({ files: [], references }));
  return sources.filter((file) => !file.endsWith('.d.ts'));
}

function rowOf(subject: (typeof subjects)[number]): string[][] {
  const folder = path.join(copies, 'project');
  const sources = lay(folder, subject).sort((a, b) => fs.statSync(a).size - fs.statSync(b).size);
  const git = (...args: string[]) => execFileSync('git', args, { cwd: folder, env: gitEnvironment, stdio: 'pipe' });
  git('init', '-q');
  git('add', '.');
  git('commit', '-qm', 'Sources');
  const typical = sources[Math.floor(sources.length * 0.75)];
  const contenders = {
    tsc: subject.packages.length > 1 ? [tsc, '--build', '--force'] : [tsc, '--noEmit'],
    check: [cli, 'check'],
    migrate: [cli, 'migrate'],
    staged: [cli, 'check', '--staged'],
  };

  // Contenders take turns, so that a busy spell of the machine does not fall on one of them alone.
  const costs = new Map<string, Cost[]>();
  for (let turn = 0; turn < turns; turn++) {
    for (const [name, args] of Object.entries(contenders)) {
      fs.appendFileSync(typical, '\n');
      git('add', typical);
      costs.set(name, [...(costs.get(name) ?? []), measure(folder, args)]);
      git('reset', '-q', '--hard');
    }
  }
  const best = (name: string, key: keyof Cost) => Math.min(...costs.get(name)!.map((cost) => cost[key]));
  const lines = sources.reduce((sum, file) => sum + fs.readFileSync(file, 'utf8').split('\n').length, 0);
  return (['seconds', 'cpuSeconds', 'megabytes'] as const).map((key) => [
    subject.title,
    lines.toLocaleString('en'),
    best('tsc', key).toFixed(key === 'megabytes' ? 0 : 1),
    ...['check', 'migrate', 'staged'].map((name) => `${(best(name, key) / best('tsc', key)).toFixed(2)}×`),
  ]);
}

installCorpus();
fs.mkdirSync(copies, { recursive: true });
fs.writeFileSync(
  probe,
  `if (require('node:worker_threads').isMainThread)
    process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));`,
);
const rows = subjects.filter(({ title }) => title.includes(process.argv[2] ?? '')).map(rowOf);
['Time, s', 'Processor time, s', 'Peak memory, MB'].forEach((unit, index) => {
  console.log(`\n| ${unit} | Lines | \`tsc\` | \`check\` | \`migrate\` | One staged file |\n|---|--:|--:|--:|--:|--:|`);
  for (const row of rows) console.log(`| ${row[index].join(' | ')} |`);
});
console.log(`\nNode ${process.versions.node}, ${cpus()[0]?.model}, ${cpus().length} cores, best of ${turns}.`);
