// npm run compatibility [filter]: installs the packed package beside each kind of neighbour, and uses it there with the
// Node that runs this script. It stays outside CI, as it installs a set of tools for each row.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../codemods/sandbox.js';
import { checkout, megabytesIn, run, temporaryFolder } from '../e2e/installed-package.js';

interface Row {
  readonly manager: 'npm' | 'pnpm';
  readonly tools: Readonly<Record<string, string>>;
}

const rows: Row[] = [
  { manager: 'npm', tools: {} },
  { manager: 'pnpm', tools: {} },
  { manager: 'npm', tools: { typescript: '7', eslint: '10', oxlint: '1' } },
  { manager: 'pnpm', tools: { typescript: '7', eslint: '9', jscodeshift: '17' } },
  { manager: 'npm', tools: { typescript: '6.0', eslint: '10', 'typescript-eslint': '8', jscodeshift: '17' } },
  { manager: 'pnpm', tools: { typescript: '6.0', eslint: '8' } },
  { manager: 'npm', tools: { typescript: '5.9', eslint: '9' } },
  { manager: 'npm', tools: { typescript: '5.4', eslint: '9.5.0' } },
  { manager: 'npm', tools: { typescript: '5.0', eslint: '9.0.0', 'typescript-eslint': '8', jscodeshift: '17' } },
  { manager: 'pnpm', tools: { typescript: '5.0', eslint: '10', oxlint: '1' } },
  { manager: 'npm', tools: { typescript: '4.8', eslint: '8' } },
  { manager: 'pnpm', tools: { typescript: '4.8', eslint: '9', 'typescript-eslint': '8' } },
];

const sortRule = 'no-implicit-sort-order';
const fiveRules = [
  'no-lossy-set-map',
  'no-nan-blind-extremum',
  'no-stale-token',
  'no-value-as-index',
  'valid-comparator',
];

// Only the type of `ids`, from another file, makes this sort a bug.
const sources = {
  'src/ids.ts': 'export const ids: number[] = [10, 9, 100];\n',
  'src/sorted.ts': "import { ids } from './ids.js';\n\nexport const sorted = [...ids].sort();\n",
  'src/List.vue': `<script setup lang="ts">\nimport { ids } from './ids.js';\nconst shown = [...ids].sort();\n</script>\n`,
  'src/shop.ts': fs.readFileSync(path.join(checkout, 'examples/shop/shop.ts'), 'utf8'),
};
const findings = [sortRule, sortRule, ...fiveRules].sort();

const files = {
  'package.json': { type: 'module' },
  'tsconfig.json': {
    compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', rootDir: 'src', outDir: 'out', types: [] },
    include: ['src'],
  },
  'eslint.config.js': `import contracts from 'collection-contracts/eslint';
    export default [contracts.configs.recommended];`,
  'typed.config.js': `import contracts from 'collection-contracts/eslint';
    import tseslint from 'typescript-eslint';
    export default [{ files: ['**/*.ts'], ...contracts.configs.recommended,
      languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } }];`,
  '.oxlintrc.json': { extends: ['./node_modules/collection-contracts/dist/oxlint/recommended.json'] },
  'values.js': `import * as shop from './out/shop.js';
    import { sorted } from './out/sorted.js';
    const items = [{ name: 'b', price: 2 }, { name: 'a', price: 1 }, { name: 'c', price: 2 }];
    console.log(sorted.join(), shop.cheapestFirst([...items]).map((item) => item.name).join(''),
      shop.highestBid(['1', 'x', '3']), shop.dearest(items).name, shop.total(new Set(items)), shop.swapShelf(2, 1));`,
};

function tryRow(tarball: string, cwd: string, { manager, tools }: Row): string {
  const expectStatus = (status: number, command: string, ...args: string[]) => {
    const result = run(cwd, command, args);
    assert.equal(result.status, status, `${command} ${args.join(' ')}\n${result.output}`);
    return result;
  };
  const bin = (status: number, name: string, ...args: string[]) =>
    expectStatus(status, `node_modules/.bin/${name}`, ...args);
  const install = (...packages: string[]) =>
    manager === 'npm'
      ? expectStatus(0, 'npm', 'install', '--ignore-scripts', '--no-audit', '--prefer-offline', ...packages)
      : expectStatus(0, path.join(checkout, 'node_modules/.bin/pnpm'), 'add', '--ignore-scripts', ...packages);
  const versions = () =>
    Object.keys(tools).map((name) => {
      const manifest = fs.readFileSync(path.join(cwd, 'node_modules', name, 'package.json'), 'utf8');
      return `${name} ${JSON.parse(manifest).version}`;
    });
  const rulesIn = ({ stdout }: { stdout: string }) =>
    Array.from(stdout.matchAll(/"(?:ruleId|code)": ?"collection-contracts[/(]([\w-]+)/g), ([, name]) => name).sort();

  writeFiles(cwd, { ...files, ...sources });
  const neighbours = Object.entries(tools).map(([name, version]) => `${name}@${version}`);
  if (neighbours.length > 0) install(...neighbours);
  const before = versions();
  assert.doesNotMatch(install(tarball).output, /ERESOLVE|peer dep/i);
  assert.deepEqual(versions(), before);

  const checked = bin(1, 'collection-contracts', 'check', '--format', 'json');
  assert.deepEqual([rulesIn(checked), checked.stderr], [findings, '']);
  if (tools.eslint === '8') assert.match(bin(2, 'eslint', 'src').stderr, /needs ESLint 9 or later/);
  else if (tools.eslint && tools.eslint !== '9.0.0')
    assert.deepEqual(rulesIn(bin(1, 'eslint', '-f', 'json', '.')), findings);
  if (tools['typescript-eslint']) {
    const typed = bin(1, 'eslint', '-c', 'typed.config.js', '-f', 'json', 'src/sorted.ts', 'src/shop.ts');
    assert.deepEqual(rulesIn(typed), [sortRule, ...fiveRules].sort());
  }
  if (tools.oxlint) assert.deepEqual(rulesIn(bin(1, 'oxlint', '-f', 'json', 'src')), findings);
  if (tools.jscodeshift) {
    const transform = 'node_modules/collection-contracts/dist/codemods/comparator.cjs';
    const printed = bin(0, 'jscodeshift', '-t', transform, '--dry', '--print', 'src/sorted.ts', `--accept=${sortRule}`);
    assert.match(printed.stdout, /\.sort\([^)]/);
  }

  const accepted = [...fiveRules, sortRule].flatMap((name) => ['--accept', name]);
  bin(0, 'collection-contracts', 'migrate', ...accepted);
  assert.deepEqual(rulesIn(bin(0, 'collection-contracts', 'check', '--format', 'json')), []);
  if (tools.typescript) bin(0, 'tsc');
  else expectStatus(0, 'node', path.join(checkout, 'node_modules/typescript/bin/tsc'));
  assert.equal(expectStatus(0, 'node', 'values.js').stdout, '9,10,100 abc 3 b 5 jam\n');

  const size = megabytesIn(fs.realpathSync(path.join(cwd, 'node_modules/collection-contracts')));
  return [manager, ...before, ...(before.length > 0 ? [] : [`alone: ${size.toFixed(1)} MB`])].join(', ');
}

const scratch = temporaryFolder();
try {
  spawnSync('npm', ['pack', '--loglevel=error', '--pack-destination', scratch], { cwd: checkout });
  const tarball = path.join(scratch, fs.readdirSync(scratch)[0]);
  console.log(`Node ${process.versions.node}`);
  for (const [index, row] of rows.entries()) {
    const title = [row.manager, ...Object.entries(row.tools).map((tool) => tool.join('@'))].join(' ');
    if (!title.includes(process.argv[2] ?? '')) continue;
    try {
      console.log(`ok: ${tryRow(tarball, path.join(scratch, String(index)), row)}`);
    } catch (error) {
      console.log(`failed: ${title}\n${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
