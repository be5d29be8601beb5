// npm run compatibility: tries the packed package with the oldest and newest tools that it supports. It runs outside
// CI, as it installs each set of tools and a second Node.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.join(import.meta.dirname, '../..');
const combinations = [
  { eslint: '9.0.0', typescript: '5.0', node: '20.19.0' },
  { eslint: '9', typescript: '5.9', node: '24' },
  { eslint: '10', typescript: '5.4', node: '22' },
  { eslint: '10', typescript: '6.0', node: '20' },
  { eslint: '10', typescript: '6.0', node: '24' },
];
const fiveRules = [
  'no-lossy-set-map',
  'no-nan-blind-extremum',
  'no-stale-token',
  'no-value-as-index',
  'valid-comparator',
];

const projectFiles = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', rootDir: 'src', outDir: 'out', types: [] },
    include: ['src'],
  }),
  'eslint.config.js': `import contracts from 'collection-contracts/eslint';
    import tseslint from 'typescript-eslint';
    export default [{ files: ['**/*.ts'], ...contracts.configs.recommended,
      languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } }];`,
  'src/shop.ts': fs.readFileSync(path.join(root, 'examples/shop/shop.ts'), 'utf8'),
  'values.js': `import * as shop from './out/shop.js';
    const items = [{ name: 'b', price: 2 }, { name: 'a', price: 1 }, { name: 'c', price: 2 }];
    console.log(shop.cheapestFirst([...items]).map((item) => item.name).join(''), shop.highestBid(['1', 'x', '3']),
      shop.dearest(items).name, shop.total(new Set(items)), shop.swapShelf(2, 1));`,
};

function tryCombination(
  tarball: string,
  cwd: string,
  { eslint, typescript, node }: (typeof combinations)[number],
): string {
  for (const [name, text] of Object.entries(projectFiles)) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), text);
  }
  const nodePackage = `node-${process.platform}-${process.arch}`;
  const tools = [
    `eslint@${eslint}`,
    `typescript@${typescript}`,
    `${nodePackage}@${node}`,
    'typescript-eslint@8',
    'jscodeshift@17',
  ];
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', '--loglevel=error', tarball, ...tools], { cwd });
  const run = (status: number, ...args: string[]) => {
    const result = spawnSync(path.join(cwd, 'node_modules', nodePackage, 'bin/node'), args, { cwd, encoding: 'utf8' });
    assert.equal(result.status, status, `${args.join(' ')}\n${result.stdout}${result.stderr}`);
    return result.stdout.trim();
  };
  const bin = (status: number, name: string, ...args: string[]) => run(status, `node_modules/.bin/${name}`, ...args);
  const rulesIn = (json: string) =>
    JSON.parse(json)
      .flatMap(({ messages }: { messages: { ruleId: string }[] }) => messages.map(({ ruleId }) => ruleId.split('/')[1]))
      .sort();

  assert.deepEqual(rulesIn(bin(1, 'eslint', 'src', '--format', 'json')), fiveRules);
  assert.deepEqual(rulesIn(bin(1, 'collection-contracts', 'check', 'src', '--format', 'json')), fiveRules);
  const transform = 'node_modules/collection-contracts/dist/codemods/comparator.cjs';
  assert.match(bin(0, 'jscodeshift', '-t', transform, '--dry', '--print', 'src/shop.ts'), /sort\(by\(/);
  bin(0, 'collection-contracts', 'migrate', 'src');
  bin(0, 'tsc');
  assert.equal(run(0, 'values.js'), 'abc 3 b 5 jam');
  assert.equal(run(0, '-p', "require('collection-contracts').max([1, 3])"), '3');
  return `ESLint ${bin(0, 'eslint', '-v')}, TypeScript ${bin(0, 'tsc', '-v').split(' ')[1]}, Node ${run(0, '-v')}`;
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'compatibility-'));
try {
  execFileSync('npm', ['pack', '--loglevel=error', '--pack-destination', scratch], { cwd: root });
  const tarball = path.join(scratch, fs.readdirSync(scratch)[0]);
  for (const [index, combination] of combinations.entries()) {
    try {
      console.log(`ok: ${tryCombination(tarball, path.join(scratch, String(index)), combination)}`);
    } catch (error) {
      console.log(`failed: ${JSON.stringify(combination)}\n${(error as Error).message}`);
      process.exitCode = 1;
    }
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
