import fs from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { github } from '../../codemods/cli/formats/github.js';
import { json } from '../../codemods/cli/formats/json.js';
import { sarif } from '../../codemods/cli/formats/sarif.js';
import { stylish } from '../../codemods/cli/formats/stylish.js';
import { allRules } from '../../rules/all-rules.js';
import { badJsSort, badSort, goodSort, sandbox, tsconfig } from './sandbox.js';

describe('exit codes', () => {
  it('are 0 when clean and 1 with findings, without any config', async () => {
    const { run } = sandbox({ 'good.ts': goodSort, 'bad.ts': badSort });
    expect(await run('check', 'good.ts')).toEqual({
      code: 0,
      stdout: 'No findings; 1 file checked (1 line).\n',
      stderr: '',
    });
    expect((await run('check')).code).toBe(1);
  });

  it('count warnings only past --max-warnings', async () => {
    const { run } = sandbox({ 'a.ts': `/* eslint collection-contracts/valid-comparator: warn */\n${badSort}` });
    expect((await run('check')).code).toBe(0);
    expect((await run('check', '--max-warnings', '1')).code).toBe(0);
    expect((await run('check', '--max-warnings', '-1')).code).toBe(0);
    expect(await run('check', '--max-warnings=0')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('allows 0'),
    });
  });

  it.each([
    [['check', '--fix'], 'unknown flag --fix'],
    [['migrate', '--staged'], 'unknown flag --staged'],
    [['lint'], 'unknown command "lint"'],
    [['check', '--preset', 'all'], '--preset must be one of recommended, strict, migration, not "all"'],
    [['check', '--format'], '--format needs a value'],
    [['check', '--since', '--staged'], '--since needs a value'],
    [['check', '--max-warnings', 'few'], '--max-warnings must be a whole number'],
    [['migrate', '--dry-run=no'], '--dry-run takes no value'],
    [['migrate', '--rule', 'comparator'], 'Did you mean "valid-comparator"?'],
    [['migrate', '--report', 'a.ts'], '--report needs the name of a Markdown file'],
    [['check', '--project', 'nowhere'], 'no tsconfig at nowhere'],
    [['check', '--staged'], 'not a git repository'],
    [['check', '--update-baseline', '--staged'], '--update-baseline cannot be used with --staged'],
    [['check', '--config', 'gone.json'], 'gone.json: cannot be read'],
    [['explain', '../cli'], 'unknown rule'],
  ])('are 2, with one line, for %j', async (args, cause) => {
    const { run, read } = sandbox({ 'a.ts': badSort });
    const { code, stdout, stderr } = await run(...args);
    expect([code, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    expect(stderr).toContain(cause);
    expect(read('a.ts')).toBe(badSort);
  });

  it('are 2 for a missing path, a broken tsconfig or a syntax error, and the rest is checked', async () => {
    const { run, findings } = sandbox({
      'a.ts': badSort,
      'torn.ts': 'export const a = (;\nconst b = );',
      'comma/tsconfig.json': '{ "compilerOptions": { "strict": true',
      'comma/b.ts': badSort,
      'comma/c.ts': goodSort,
    });
    const { code, stderr } = await run('check', '.', 'gone');
    expect(code).toBe(2);
    expect(stderr.trim().split('\n')).toEqual([
      'error gone: no such file or folder',
      expect.stringMatching(/^error comma\/tsconfig.json:1:\d+: broken tsconfig: '}' expected/),
      'error torn.ts:1:19: does not parse: Expression expected.',
    ]);
    expect(await findings()).toEqual(['a.ts:1', 'comma/b.ts:1']);
  });
});

describe('formats', () => {
  const awkward = 'src/a b,100%.ts';

  it('stylish shows the counterexample and a code frame, without colour or progress in a pipe', async () => {
    const { stdout, stderr } = await sandbox({ 'a.ts': `// \x1b[31m\n\t${badSort}` }).run('check');
    const [place, message, , , code, marker] = stdout.split('\n');
    expect(place).toMatch(/^a\.ts:2:\d+ {2}error {2}collection-contracts\/valid-comparator$/);
    expect(message).toContain('when a.n === b.n');
    expect(code).toBe(`  2 | \t${badSort.trimEnd()}`);
    expect([...code].filter((_, column) => marker[column] === '^').join('')).toContain('a.n <= b.n');
    expect(stdout + stderr).not.toContain('\x1b');
  });

  it('stylish has colour and a progress bar on a terminal', async () => {
    const { stdout, stderr } = await sandbox({ 'a.ts': badSort }).runWith({ isTTY: true }, 'check');
    expect(stdout).toContain('\x1b[31merror');
    expect(stderr).toContain('1/1 files');
  });

  it("json is ESLint's array of results", async () => {
    const { run, path } = sandbox({ 'a.ts': `\uFEFF${badSort}`, 'b.ts': goodSort, 'c.ts': 'let = = ;' });
    expect(JSON.parse((await run('check', '--format', 'json')).stdout)).toMatchObject([
      {
        filePath: path('a.ts'),
        errorCount: 1,
        warningCount: 0,
        messages: [{ ruleId: 'collection-contracts/valid-comparator', severity: 2, line: 1, endLine: 1 }],
      },
      { filePath: path('b.ts'), messages: [] },
      { filePath: path('c.ts'), fatalErrorCount: 1, messages: [{ ruleId: null, fatal: true }] },
    ]);
  });

  it('github escapes its properties, and names files from the top of the repository', async () => {
    const { runWith, commit } = sandbox({ [awkward]: badSort });
    commit();
    const { stdout } = await runWith({ cwd: 'src' }, 'check', '--format', 'github');
    expect(stdout).toMatch(
      /^::error file=src\/a b%2C100%25\.ts,line=1,.*title=collection-contracts\/valid-comparator::.+\n$/,
    );
  });

  it('sarif is valid against the 2.1.0 schema', async () => {
    const require = createRequire(createRequire(import.meta.url).resolve('@microsoft/jest-sarif'));
    const ajv = new (require('ajv'))({ schemaId: 'auto', format: 'full' });
    ajv.addMetaSchema(require('ajv/lib/refs/json-schema-draft-04.json'));
    const validate = ajv.compile(require('./schemas/sarif-2.1.0-rtm.5.json'));
    const { run } = sandbox({ [awkward]: badSort, 'torn.ts': 'let = = ;', 'a.min.js': '' });
    const log = JSON.parse((await run('check', '--format', 'sarif')).stdout);
    expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
    expect(validate({ ...log, version: '2' })).toBe(false);
    const [{ results, tool, invocations }] = log.runs;
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('src/a%20b%2C100%25.ts');
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe(results[0].ruleId);
    expect(invocations[0].executionSuccessful).toBe(false);
    expect(results[0].fixes).not.toHaveLength(0);
    for (const { fullDescription } of tool.driver.rules) expect(fullDescription.text).toMatch(/\w.*\./);
  });

  it('json and sarif carry edits that give the same text, with the import', async () => {
    const source = `// \u{1F600}\r\n${badSort.replace('a.n <= b.n ? -1 : 1', 'a.n > b.n ? 1 : 0')}`;
    const { run } = sandbox({ 'a.ts': source });
    const splice = (edits) =>
      edits.reduceRight(
        (text, { range, text: added }) => text.slice(0, range[0]) + added + text.slice(range[1]),
        source,
      );
    const [{ fix, edits, kind }] = JSON.parse((await run('check', '--format', 'json')).stdout)[0].messages[0]
      .suggestions;
    const [{ artifactChanges, properties }] = JSON.parse((await run('check', '--format', 'sarif')).stdout).runs[0]
      .results[0].fixes;
    const offset = (line: number, column: number) => (line > 1 ? source.indexOf('\n') + 1 : 0) + column - 1;
    const replacements = artifactChanges[0].replacements.map(({ deletedRegion: region, insertedContent }) => ({
      range: [offset(region.startLine, region.startColumn), offset(region.endLine, region.endColumn)],
      text: insertedContent.text,
    }));
    expect(splice([fix])).toMatch(/import \{ by \} from 'collection-contracts';[^]*xs\.sort\(by\(/);
    expect([splice(edits), splice(replacements), properties.kind]).toEqual([splice([fix]), splice([fix]), kind]);
  });

  it('show the evidence and the choices, and SARIF doubles braces', () => {
    const region = { line: 1, column: 1, endLine: 1, endColumn: 2 };
    const message = {
      ...region,
      rule: 'valid-comparator',
      severity: 'error',
      messageId: 'ties',
      text: 'Write `{ a: {0} }`.',
      related: [{ file: '/app/b.ts', ...region, line: 7, endLine: 7, note: 'it is checked here' }],
      identity: { code: '', scope: '' },
      fingerprint: '',
      rewrites: [
        {
          kind: 'decision',
          choice: 'up',
          description: 'Sort up.',
          edits: [{ ...region, start: 0, end: 1, text: '{}' }],
        },
      ],
    };
    const files = [{ file: '/app/a.ts', lines: 1, source: 'x', messages: [message] }];
    const report = { files, notices: [], catalogue: allRules, skipped: () => [], baseline: { recorded: 0, gone: 0 } };
    const print = (format) => format(report, { cwd: '/app', env: {}, stdout: {} });
    expect(print(stylish)).toContain(
      'See b.ts:7:1: it is checked here\n  Choice: Sort up. (--accept valid-comparator=up)',
    );
    expect(print(github)).toContain('%0Ab.ts:7: it is checked here');
    expect(JSON.parse(print(json))[0].messages[0]).toMatchObject({
      related: [{ filePath: '/app/b.ts', line: 7, note: 'it is checked here' }],
      suggestions: [{ choice: 'up' }],
    });
    expect(JSON.parse(print(sarif)).runs[0].results[0]).toMatchObject({
      message: { text: 'Write `{{ a: {{0}} }}`.' },
      relatedLocations: [{ physicalLocation: { artifactLocation: { uri: 'b.ts' }, region: { startLine: 7 } } }],
      fixes: [
        { properties: { choice: 'up' }, artifactChanges: [{ replacements: [{ insertedContent: { text: '{}' } }] }] },
      ],
    });
  });
});

describe('projects', () => {
  const sortsImport = (from: string) => `import { sizes } from '${from}';\nexport const sorted = sizes.sort();\n`;
  const sizes = 'export const sizes: number[] = [10, 9];\n';

  it('reads types through references, extends and paths, with nothing built', async () => {
    const { findings, path } = sandbox({
      'tsconfig.json': { files: [], references: [{ path: 'core' }, { path: 'app/tsconfig.app.json' }] },
      'base.json': tsconfig({ composite: true, paths: { '@app/*': ['./app/src/*'] } }),
      'core/package.json': { name: 'core', types: 'dist/index.d.ts' },
      'core/tsconfig.json': { extends: '../base.json', compilerOptions: { outDir: 'dist', rootDir: 'src' } },
      'core/src/index.ts': sizes,
      'app/tsconfig.app.json': { extends: '../base.json', references: [{ path: '../core' }] },
      'app/src/by-package.ts': sortsImport('core'),
      'app/src/by-path.tsx': sortsImport('@app/local'),
      'app/src/local.ts': sizes,
      'scripts/outside.mts': sortsImport('../core/src/index.js'),
      'node_modules/.keep': '',
    });
    fs.symlinkSync('../core', path('node_modules/core'));
    expect(await findings()).toEqual(['app/src/by-package.ts:2', 'app/src/by-path.tsx:2', 'scripts/outside.mts:2']);
  });

  it('checks JavaScript and excluded files, with the globals of the project', async () => {
    const { findings } = sandbox({
      'tsconfig.json': tsconfig({}, { include: ['src'] }),
      'src/globals.ts': 'export {};\ndeclare global { const ports: number[] }',
      'src/a.ts': 'export const wrong: string = 1;\nexport const sorted = ports.sort();',
      'src/b.jsx': `export const List = ({ xs }) => <ul>{${badJsSort.replace('xs', '[...xs]')}}</ul>;`,
      'test/c.ts': 'export const sorted = ports.sort();',
      'tool.cjs': `module.exports = (xs) => ${badJsSort};`,
    });
    expect(await findings()).toEqual(['src/a.ts:2', 'src/b.jsx:1', 'test/c.ts:1', 'tool.cjs:1']);
    expect(await findings('src/a.ts')).toEqual(['src/a.ts:2']);
  });

  it('keeps the variables of unrelated scripts apart', async () => {
    const { findings } = sandbox({
      'a.js': "const xs = ['b', 'a'];\nxs.sort();",
      'b.js': 'const xs = [10, 9];\nxs.sort();',
    });
    expect(await findings()).toEqual(['b.js:2']);
  });

  it('uses the tsconfig of --project', async () => {
    const { findings } = sandbox({
      'config/tsconfig.json': tsconfig({ paths: { data: ['../data.ts'] } }, { include: ['..'] }),
      'data.ts': sizes,
      'a.ts': sortsImport('data'),
    });
    expect(await findings()).toEqual([]);
    expect(await findings('--project', 'config')).toEqual(['a.ts:2']);
  });
});

describe('explain', () => {
  it("prints a rule's doc, or lists the rules", async () => {
    const { run } = sandbox({});
    const doc = fs.readFileSync(new URL('../../docs/rules/valid-comparator.md', import.meta.url), 'utf8');
    expect((await run('explain', 'collection-contracts/valid-comparator')).stdout).toContain(doc);
    for (const { name, meta } of allRules.filter((rule) => rule.meta.choices)) {
      const shown = (await run('explain', name)).stdout;
      for (const [id, effect] of Object.entries(meta.choices!))
        expect(shown).toContain(`--accept ${name}=${id}  ${effect}`);
    }
    const { stdout } = await run('explain');
    for (const { name } of allRules) expect(stdout).toContain(`  ${name} `);
  });
});
