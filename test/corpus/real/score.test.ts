import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { candidatesOf } from './candidates.js';
import { exportFix } from './export-fix.js';
import { appColumns, appVerdictColumns, fixColumns, fixVerdictColumns, readTable } from './tables.js';

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'score-')));
const clones = path.join(root, 'clones');
const cache = path.join(root, 'cache');
const shop = path.join(clones, 'acme+shop');
const sorting = (call) => `import { prices } from './prices.js';\nexport const sorted = prices().${call};\n`;
let faulty, fixed;

function git(...args) {
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  return execFileSync('git', [...identity, ...args], { cwd: shop, encoding: 'utf8', stdio: 'pipe' }).trim();
}

function commit(files: Record<string, string>) {
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(shop, file), text);
  git('add', '.');
  git('commit', '-m', 'Change');
  return git('rev-parse', 'HEAD');
}

function table(name, ...rows) {
  fs.writeFileSync(path.join(root, name), rows.map((row) => row.join('\t')).join('\n'));
  return path.join(root, name);
}

function score(...args) {
  const script = path.join(import.meta.dirname, 'score.ts');
  return spawnSync(process.execPath, ['--import', 'tsx', script, clones, '--cache', cache, ...args], {
    encoding: 'utf8',
  });
}

beforeAll(() => {
  fs.mkdirSync(shop, { recursive: true });
  git('init');
  faulty = commit({
    'base.json': '{ "compilerOptions": { "strictNullChecks": true } }',
    'tsconfig.json': '{ "extends": "./base" }',
    'prices.ts': 'export const prices = (): number[] => [10, 9];\n',
    'judged.ts': sorting('sort()'),
    'unjudged.ts': sorting('sort()'),
    'rejected.ts': sorting('sort()'),
    'stays.ts': sorting('sort()'),
  });
  const repaired = sorting('sort((a, b) => a - b)');
  fixed = commit({
    'judged.ts': repaired,
    'unjudged.ts': repaired,
    'rejected.ts': repaired,
    'stays.ts': '\n'.repeat(20) + sorting('sort()'),
  });
  git('clone', '--bare', '.', path.join(clones, 'acme+bare'));
});

afterAll(() => fs.rmSync(root, { recursive: true }));

test('a hit is at the fault, gone after the fix, and judged to name the defect', () => {
  const at = (name) => ['acme/shop', fixed, `${name}.ts`, 2];
  const names = ['judged', 'unjudged', 'rejected', 'stays', 'absent'];
  const pointers = table('fixes.tsv', fixColumns, ...names.map((name) => [...at(name), name, 'Sorted as text']));
  const verdict = (name, answer) => [...at(name), 'no-implicit-sort-order', answer];
  const rows = [verdict('judged', 'yes'), verdict('rejected', 'no'), verdict('stays', 'yes')];
  const verdicts = table('verdicts.tsv', fixVerdictColumns, ...rows);
  const { stdout, stderr, status } = score('--pointers', pointers, '--verdicts', verdicts, '--misses');
  expect(stdout).toContain('Hits: 1 of 4 (25%). Unjudged: 1.');
  expect(stdout).toContain(verdict('unjudged', '?').join('\t'));
  expect(stdout.split('Misses:')[1].match(/\w+\.ts:2/g)).toEqual(['rejected.ts:2', 'stays.ts:2']);
  expect(stderr).toContain('has no file absent.ts');
  expect(status).toBe(2);
});

test('an export from a bare clone holds the file, its imports and the inherited strictness', () => {
  const fix = { repo: 'acme/bare', fix_commit: fixed, path: 'judged.ts', line: '2', kind: 'sort', description: '' };
  const folder = path.dirname(exportFix(fix, 'before', { clones, cache }));
  expect(fs.readdirSync(folder).sort()).toEqual(['judged.ts', 'prices.ts', 'tsconfig.json']);
  const { compilerOptions } = JSON.parse(fs.readFileSync(path.join(folder, 'tsconfig.json'), 'utf8'));
  expect(compilerOptions).toMatchObject({ strict: false, strictNullChecks: true });
});

test.each([
  [{ line: 13 }, 1],
  [{ line: 14 }, 0],
  [{ line: 1, endLine: 7 }, 1],
  [{ line: 20, related: [{ line: 9 }] }, 1],
  [{ line: 20, related: [{ line: 9, filePath: path.resolve('other.ts') }] }, 0],
])('a finding at %j gives %i candidates for line 10', (place, count) => {
  const version = { file: path.resolve('a.ts'), text: '\n'.repeat(30), findings: [] };
  const findings = [{ ruleId: 'rule', severity: 2, message: '', ...place }];
  expect(candidatesOf({ ...version, findings }, version, 10)).toHaveLength(count);
});

test('the share of true findings in an application counts the judged ones', () => {
  const verdict = (file, answer) => ['acme/shop', faulty, file, 2, 'no-implicit-sort-order', 'error', answer, 'Why'];
  const rows = [verdict('judged.ts', 'bug'), verdict('stays.ts', 'slip'), verdict('rejected.ts', 'noise')];
  const verdicts = table('app-verdicts.tsv', appVerdictColumns, ...rows, verdict('prices.ts', 'bug'));
  const pointers = table('apps.tsv', appColumns, ['acme/shop', faulty]);
  const { stdout } = score('--apps', '--pointers', pointers, '--verdicts', verdicts);
  expect(stdout).toContain('True errors: 2 of 3 (67%). Bugs: 1. Slips: 1. Noise: 1. Unjudged: 1.');
  expect(stdout).toContain('Not reported: acme/shop prices.ts:2');
});

test('a bad cell is named with its file and line', () => {
  const file = table('bad.tsv', appColumns, ['acme/shop', 'main']);
  expect(() => readTable(file, appColumns)).toThrow(`${file}:2: bad commit "main"`);
});

test('the stored tables are well formed, and no held-out repository is built on', () => {
  const stored = (name, columns) => readTable(path.join(import.meta.dirname, name), columns);
  stored('fix-verdicts.tsv', fixVerdictColumns);
  stored('app-verdicts.tsv', appVerdictColumns);
  const builtOn = new Set(
    [...stored('fixes.tsv', fixColumns), ...stored('apps.tsv', appColumns)].map(({ repo }) => repo),
  );
  const heldOut = [...stored('held-out.tsv', fixColumns), ...stored('held-out-apps.tsv', appColumns)];
  expect(heldOut.filter(({ repo }) => builtOn.has(repo))).toEqual([]);
});
