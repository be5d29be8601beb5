import { describe, expect, it } from 'vitest';
import { findFiles } from '../../codemods/engine/files/find-files.js';
import { readTargets } from '../../codemods/engine/projects/targets.js';
import { Migration } from '../../codemods/engine/rewriting/migration.js';
import { Configs } from '../../codemods/engine/settings/configs.js';
import { FileView } from '../../rules/compiler/loading/file-view.js';
import { projectsOf } from '../../rules/compiler/loading/projects.js';
import { Tsconfigs } from '../../rules/compiler/loading/tsconfigs.js';
import { settingsOf } from '../../rules/framework/presets.js';
import { createRule } from '../../rules/framework/rule.js';
import { replace } from '../../rules/rewrites/edits.js';
import { type Files, sandbox, tsconfig } from './sandbox.js';

/** Rules that rewrite calls to a marker function, so that the engine meets rewrites that real rules never offer. */
const markerRule = (marker: string, write: (args: string[], library: (name: string) => string) => string) =>
  createRule({
    name: marker,
    meta: {
      family: 'mapping',
      description: '',
      preset: 'recommended',
      severity: 'error',
      rewrites: ['repair'],
      messages: { found: marker },
    },
    create: (context) => ({
      CallExpression(node) {
        if (node.expression.getText() !== marker) return;
        if (marker === 'crash') throw new Error('Out of cheese.\n    at somewhere');
        const args = node.arguments.map((argument) => argument.getText());
        const edits = (library) => [replace(node, write(args, library))];
        context.report({ node, messageId: 'found', rewrites: [{ kind: 'repair', description: 'Rewrite', edits }] });
      },
    }),
  });

/** Reads the body of a function in another file, as real rules do. */
const followsHelper = createRule({
  ...markerRule('whenZero', () => ''),
  create: ({ checker, report }) => ({
    CallExpression(node) {
      if (node.expression.getText() !== 'whenZero') return;
      if (!checker.declarationOf(node.arguments[0])?.getText().includes('return 0;')) return;
      report({
        node,
        messageId: 'found',
        rewrites: [{ kind: 'repair', description: 'Rewrite', edits: () => [replace(node, '0')] }],
      });
    },
  }),
});

const rules = [
  followsHelper,
  markerRule('unwrap', ([value]) => value),
  markerRule('become', ([, replacement]) => replacement.slice(1, -1)),
  markerRule('useMax', ([value], library) => `${library('max')}([${value}])`),
  markerRule('misuseSum', (_, library) => `${library('sum')}()`),
  markerRule('grow', ([value]) => `grow(${value} + 1)`),
  markerRule('crash', () => ''),
];
const markers = rules.map(({ name }) => `declare function ${name}<T>(value: T, replacement?: string): T;`).join('\n');

function migrated(files: Files, options = {}, frozenFiles: string[] = []) {
  const { root, path } = sandbox({ 'tsconfig.json': tsconfig(options), 'markers.d.ts': markers, ...files });
  const view = new FileView();
  const [project] = projectsOf(
    findFiles(['.'], { cwd: root, ignorePatterns: [], configs: new Configs(view, rules), view }).files,
    new Tsconfigs(view),
  );
  const frozen = new Map(frozenFiles.map((name) => [path(name), 'Frozen.']));
  const selection = { settings: settingsOf('migration', rules), dormant: [] };
  const results = new Migration(project, view).run(readTargets(project.targets, view, []), {
    selection,
    safeOnly: false,
    frozen,
  });
  const resultOf = (name: string) => results.files.find(({ file }) => file === path(name));
  return {
    notices: results.notices.map(({ file, text }) => `${file.slice(root.length + 1)}: ${text}`),
    text: (name = 'a.ts') => resultOf(name)?.after ?? files[name],
    outcomes: (name = 'a.ts') => resultOf(name)!.outcomes.map(({ line, status }) => `${line} ${status}`),
    reason: (name = 'a.ts') => resultOf(name)!.outcomes.find(({ status }) => status === 'taken-back')?.reason,
  };
}

describe('convergence', () => {
  it('applies nested rewrites in one run, and gives their lines in the result', () => {
    const { text, outcomes } = migrated({ 'a.ts': 'export const a = unwrap(useMax(unwrap(unwrap(1))));' });
    expect(text()).toBe("import { max } from 'collection-contracts';\n\nexport const a = max([1]);");
    expect(outcomes()).toEqual(Array(4).fill('3 repaired'));
  });

  it('imports an export under one name, where one rewrite needs another than its own', () => {
    const { text } = migrated({ 'a.ts': 'export const a = useMax(1);\nexport const b = (max: 1) => useMax(max);' });
    expect(text()).toMatch(/^import \{ max as maximum \} [^]*a = maximum\([^]*=> maximum\(/);
  });

  it.each([
    ['export function helper', "export { helper as renamed } from './a';", "import { renamed } from './between';"],
    ['export default function helper', '', "import renamed from './a';"],
  ])('applies a rewrite that a changed helper brings about in another file: %s', (declaration, between, importing) => {
    const { text } = migrated({
      'a.ts': `${declaration}(): number { return unwrap(0); }`,
      'between.ts': between,
      'b.ts': `${importing}\nexport const b = whenZero(renamed);`,
    });
    expect(text('b.ts')).toContain('const b = 0;');
  });

  it('leaves a file whose rewrites never end, and migrates the others', () => {
    const { text, notices } = migrated(
      { 'a.ts': 'export const a = grow(1);', 'b.ts': 'export const b = unwrap(1);' },
      { lib: ['es5'] },
    );
    expect([text(), text('b.ts')]).toEqual(['export const a = grow(1);', 'export const b = 1;']);
    expect(notices).toEqual(['a.ts: left alone: the rewrites of grow did not end after 40 passes']);
  });

  it('names a rule that throws, once, and goes on with the other rules', () => {
    const { text, notices } = migrated({ 'a.ts': 'export const a = [crash(1), crash(2), unwrap(3)];' });
    expect(text()).toBe('export const a = [crash(1), crash(2), 3];');
    expect(notices).toEqual(['a.ts: the rule crash failed on this file: Out of cheese.']);
  });
});

describe('the type check', () => {
  it('takes back only the rewrite that fails, with its import', () => {
    const { text, outcomes, reason } = migrated({
      'a.ts': 'export const a = useMax(1);\nexport const b = misuseSum(1);',
    });
    expect(text()).toBe(
      "import { max } from 'collection-contracts';\n\nexport const a = max([1]);\nexport const b = misuseSum(1);",
    );
    expect(outcomes()).toEqual(['3 repaired', '4 taken-back']);
    expect(reason()).toContain('TS2554');
  });

  it('finds the cause of an error that shows on another line', () => {
    const lines = [
      'const a = unwrap(1);',
      'const b = become(2, `"two"`);',
      'const c = unwrap(3);',
      'export const d: number = a * b * c;',
    ];
    expect(migrated({ 'a.ts': lines.join('\n') }).outcomes()).toEqual(['1 repaired', '2 taken-back', '3 repaired']);
  });

  it('applies a rewrite inside one that is taken back', () => {
    expect(migrated({ 'a.ts': 'export const a = become(unwrap(1), `(`);' }).text()).toBe(
      'export const a = become(1, `(`);',
    );
  });

  it('is not put off by errors that were there before', () => {
    const { text } = migrated({
      'a.ts': 'export const a: string = useMax(1);\nexport const b: "x" | "y" = unwrap(2);',
    });
    expect(text()).toContain('a: string = max([1]);\nexport const b: "x" | "y" = 2;');
  });

  it.each(['totel', 'Buffer'])('knows an old error on %s with or without a suggested spelling', (typo) => {
    const typos = (name: string) => `const total = 1, buffer = 2;\nexport const ${name} = [${`${typo}, `.repeat(8)}`;
    const { outcomes } = migrated({
      'a.ts': `${typos('a')}become(${typo}, \`1\`), become(${typo}, \`2\`)];`,
      'b.ts': `${typos('b')}unwrap(1)];`,
    });
    expect(outcomes('b.ts')).toEqual(['2 repaired']);
  });

  it('counts a second error that reads like an old one', () => {
    expect(migrated({ 'a.ts': 'export const a = [missing, become(1, `missing`)];' }).outcomes()).toEqual([
      '1 taken-back',
    ]);
  });

  it('takes back a rewrite that breaks another file, and keeps those of that file', () => {
    const { text, reason } = migrated({
      'a.ts': 'export const a = become(1, `"one"`);\nexport const wide = become(1 as 1 | 2, `1`);',
      'between.ts': "export * from './a';",
      'b.ts': "import { a } from './between';\nexport const b = unwrap(a * 2);",
      'c.ts': 'export const c = become(1, `"one"`);',
    });
    expect(text()).toBe('export const a = become(1, `"one"`);\nexport const wide = 1;');
    expect(text('b.ts')).toContain('b = a * 2;');
    expect(text('c.ts')).toBe('export const c = "one";');
    expect(reason()).toContain('error to b.ts');
  });

  it('sees a change in the inferred result of a function', () => {
    const { outcomes } = migrated({
      'a.ts': 'export function a() { return become(1, `"one"`); }\nexport function same() { return unwrap(1); }',
      'b.ts': "import { a } from './a';\nexport const b = a() * 2;",
    });
    expect(outcomes()).toEqual(['1 taken-back', '2 repaired']);
  });

  it('sees the files that use the globals of a script', () => {
    const { outcomes } = migrated({ 'a.ts': 'const a = become(1, `"one"`);', 'b.ts': 'export const b = a * 2;' });
    expect(outcomes()).toEqual(['1 taken-back']);
  });

  it('keeps the declarations of a frozen file', () => {
    const text = 'export let a = become(1, `"one"`);\nexport let b = useMax(1);';
    expect(migrated({ 'a.ts': text }, { composite: true }, ['a.ts']).outcomes()).toEqual([
      '3 taken-back',
      '4 repaired',
    ]);
  });

  it('guards JavaScript that the project does not check', () => {
    const text = 'export const a = (x) => become(x, `missing`);\nexport const b = become(1, `(y) => y`);';
    expect(migrated({ 'a.js': text }).outcomes('a.js')).toEqual(['1 taken-back', '2 repaired']);
  });
});

it('leaves a rewrite that would remove a comment that a tool reads', () => {
  expect(migrated({ 'a.ts': 'export const a = unwrap(/* eslint-disable no-undef */ 1);' }).outcomes()).toEqual([
    '1 left',
  ]);
});
