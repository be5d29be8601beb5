// Type-checks and runs each `ts` block of the library's manual as a module of its own. After a statement,
// `// => value` gives its value, or that of the variable it declares, and `// throws Name` the error that it throws.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import * as library from '../../lib/index.js';
import * as testing from '../../lib/laws/index.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const modules = { 'collection-contracts': library, 'collection-contracts/testing': testing };
const pages = [
  'README.md',
  'docs/library.md',
  'docs/containers.md',
  ...readdirSync(join(root, 'docs/library')).map((name) => `docs/library/${name}`),
];
const CLAIM = /\/\/ (=>|throws) (.+)/;

const texts = pages.map((page) => readFileSync(join(root, page), 'utf8'));
const examples = pages.flatMap((page, index) =>
  [...texts[index].matchAll(/^```ts\n(.*?)^```/gms)].map((match) => ({
    name: `${page}:${texts[index].slice(0, match.index).split('\n').length}`,
    code: match[1],
  })),
);

/** The code with each claim turned into a call that checks it. */
function instrument(code: string): string {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const edits: { at: number; text: string }[] = [];
  const visit = (node: ts.Node): void => {
    const claim = ts.isStatement(node) && new RegExp(`^\\s*${CLAIM.source}`).exec(code.slice(node.end));
    if (claim && claim[1] === 'throws') {
      edits.push({ at: node.getStart(), text: '$throws(() => { ' });
      edits.push({ at: node.end, text: ` }, ${JSON.stringify(/^\w+/.exec(claim[2])![0])});` });
      return;
    }
    const value = ts.isExpressionStatement(node)
      ? node.expression
      : ts.isVariableStatement(node) && node.declarationList.declarations[0].initializer;
    if (claim && value) {
      edits.push({ at: value.getStart(), text: '$equals(' }, { at: value.end, text: `, ${claim[2]}\n)` });
    }
    node.forEachChild(visit);
  };
  visit(file);
  return edits
    .sort((a, b) => b.at - a.at)
    .reduce((text, edit) => text.slice(0, edit.at) + edit.text + text.slice(edit.at), code);
}

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

async function run(code: string): Promise<void> {
  let checked = 0;
  const $equals = (actual, expected) => {
    checked++;
    expect(actual).toStrictEqual(expected);
    return actual;
  };
  const $throws = (action, name) => {
    checked++;
    expect(action).toThrow(expect.objectContaining({ name }));
  };
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(instrument(code), { compilerOptions });
  await new AsyncFunction('require', 'exports', '$equals', '$throws', outputText)(
    (name) => modules[name],
    {},
    $equals,
    $throws,
  );
  const claims = code.split('\n').filter((line) => CLAIM.test(line));
  expect(checked, 'claims that were reached').toBeGreaterThanOrEqual(claims.length);
}

describe('the manual', () => {
  it.each(examples)('runs the example at $name', ({ code }) => run(code));

  it('has examples that compile', () => {
    const files = new Map(examples.map(({ name, code }) => [join(root, `${name.replace(':', '.')}.ts`), code]));
    const options: ts.CompilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: [],
      paths: {
        'collection-contracts': [join(root, 'lib/index.ts')],
        'collection-contracts/testing': [join(root, 'lib/laws/index.ts')],
      },
    };
    const host = ts.createCompilerHost(options);
    host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
    const program = ts.createProgram([...files.keys()], options, host);
    const diagnostics = [...files.keys()].flatMap((path) =>
      program.getSemanticDiagnostics(program.getSourceFile(path)!),
    );
    expect(ts.formatDiagnostics(diagnostics, host)).toBe('');
  });

  it('names every export, or its max twin', () => {
    const words = new Set(texts.join(' ').match(/\w+/g));
    const isNamed = (name: string) => words.has(name) || words.has(name.replace('min', 'max').replace('Min', 'Max'));
    expect(Object.keys({ ...library, ...testing }).filter((name) => !isNamed(name))).toEqual([]);
  });
});

it.each([
  '1 + 1; // => 3',
  'const zero = -0; // => 0',
  '1; // throws TypeError',
  'null.x; // throws RangeError',
  'if (false) {\n1; // => 1\n}',
])('a false claim fails: %j', async (code) => {
  await expect(run(code)).rejects.toThrow(expect.objectContaining({ name: 'AssertionError' }));
});
