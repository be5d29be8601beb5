import path from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../rules/rewrites/edits.js';
import { ImportPlan } from '../../rules/rewrites/import-plan.js';
import type { Rewrite } from '../../rules/rewrites/rewrite.js';

const folder = path.join(import.meta.dirname, '../rules/fixtures');

function planFor(name: string, text: string, options: ts.CompilerOptions = {}) {
  const file = ts.createSourceFile(path.join(folder, name), text, ts.ScriptTarget.Latest, true);
  return new ImportPlan({ getCompilerOptions: () => options }, file);
}

/** Replaces each `$name` by the library's export of that name. */
function spelling(text: string): Rewrite {
  return {
    kind: 'repair',
    description: 'Use the library.',
    edits: (library) =>
      [...text.matchAll(/\$(\w+)/g)].map(({ 0: whole, 1: name, index }) => ({
        start: index,
        end: index + whole.length,
        text: library(name),
      })),
  };
}

function rewritten(name: string, text: string, options?: ts.CompilerOptions) {
  const source = text.replaceAll('LIB', 'collection-contracts');
  const plan = planFor(name, source, options);
  const edits = plan.editsOf(spelling(source));
  return edits && applyEdits(source, [...plan.importEdits(), ...edits]).replaceAll('collection-contracts', 'LIB');
}

/** Replaces what stands between « and ». */
function replaced(name: string, marked: string, write: (library: (name: string) => string) => string) {
  const text = marked.replace(/[«»]/g, '');
  const [start, end] = [marked.indexOf('«'), marked.indexOf('»') - 1];
  const plan = planFor(name, text);
  const draft = plan.draftOf({ edits: (library) => [{ start, end, text: write(library) }] })!;
  return applyEdits(text, plan.editsWithImports(draft));
}

describe('an existing import', () => {
  it.each([
    ["import { max as top } from 'LIB';\n$max();", "import { max as top } from 'LIB';\ntop();"],
    ["import { by, sum } from 'LIB';\n$max($thenBy);", "import { by, max, sum, thenBy } from 'LIB';\nmax(thenBy);"],
    ["import {\r\n  by,\r\n} from 'LIB';\r\n$max();", "import {\r\n  by,\r\n  max,\r\n} from 'LIB';\r\nmax();"],
    ["import {\n  by, // why\n} from 'LIB';\n$max();", "import {\n  max,\n  by, // why\n} from 'LIB';\nmax();"],
    ["import {} from 'LIB';\n$max();", "import { max } from 'LIB';\nmax();"],
    ["import * as cc from 'LIB';\n$max();", "import * as cc from 'LIB';\ncc.max();"],
    [
      "import * as cc from 'LIB';\n(cc) => $max();",
      "import * as cc from 'LIB';\nimport { max } from 'LIB';\n(cc) => max();",
    ],
    [
      "import type { Queue } from 'LIB';\nnew $Queue();",
      "import type { Queue } from 'LIB';\nimport { Queue as Queue_ } from 'LIB';\nnew Queue_();",
    ],
    ["import { max } from 'LIB';\n(max) => $max();", "import { max, max as maximum } from 'LIB';\n(max) => maximum();"],
    ["import { max } from 'LIB';\n(max) => max;\n$max();", "import { max } from 'LIB';\n(max) => max;\nmax();"],
  ])('is reused or extended in %j', (before, after) => expect(rewritten('a.ts', before)).toBe(after));

  it.each([
    [
      "const { by } = require('LIB');\nlet max = $max();",
      "const { by, max: maximum } = require('LIB');\nlet max = maximum();",
    ],
    ["const cc = require('LIB');\n$max();", "const cc = require('LIB');\ncc.max();"],
    [
      "$max();\nconst { by } = require('LIB');",
      "const { max } = require('LIB');\n\nmax();\nconst { by } = require('LIB');",
    ],
  ])('by require, in %j', (before, after) => expect(rewritten('a.js', before)).toBe(after));
});

describe('a new import', () => {
  const line = "import { max } from 'LIB';\n";
  const use = 'export const a = $max();';
  it.each([
    ['#!/usr/bin/env node\n', ''],
    ["'use client';\n", ''],
    ['/*! Copyright someone */\n', '/** The answer. */\n'],
    ['// About this file.\n\n', '// About a.\n'],
    ['// @ts-nocheck\n/// <reference types="node" />\n', '// eslint-disable-next-line no-undef\n'],
    ['/* eslint-disable no-undef */\n', '// @ts-expect-error\n'],
    ['/** @jsxImportSource preact */\n', ''],
  ])('stands between %j and %j', (above, below) => {
    expect(rewritten('a.ts', above + below + use)).toBe(`${above}${line}\n${below}export const a = max();`);
  });

  it('follows packages and precedes own files', () => {
    expect(rewritten('a.ts', "import a from 'a'; // why\nimport b from './b';\n$max();")).toBe(
      `import a from 'a'; // why\n${line}import b from './b';\nmax();`,
    );
    expect(rewritten('a.ts', "// Header\n// @ts-ignore\nimport b from './b';\n$max();")).toBe(
      `// Header\n${line}// @ts-ignore\nimport b from './b';\nmax();`,
    );
  });

  it('keeps quotes, line ends and missing semicolons', () => {
    expect(rewritten('a.ts', 'import a from "a"\r\n$max()\r\n')).toBe(
      'import a from "a"\r\nimport { max } from "LIB"\r\nmax()\r\n',
    );
  });

  it('ends with a semicolon where the next line would continue it', () => {
    expect(rewritten('a.cjs', '[1].map($max)\n')).toBe("const { max } = require('LIB');\n\n[1].map(max)\n");
  });

  it('avoids globals in use and JSDoc types, but not member names', () => {
    expect(rewritten('a.mjs', '$max(max);')).toContain('max as maximum');
    expect(rewritten('a.mjs', '/** @typedef {number[]} Queue */\nnew $Queue();')).toContain('Queue as Queue_');
    expect(rewritten('a.mts', 'interface A { max: 1 }\n$max({ max: Math.max });')).toContain('import { max } from');
  });

  it.each<[string, string, ts.CompilerOptions, string]>([
    ['a.js', "'use strict';\nmodule.exports = $max;", {}, "'use strict';\nconst { max } = require('LIB');\n"],
    ['a.js', '#!/usr/bin/env node\n$max();', {}, "node\nconst { max } = require('LIB');\n"],
    ['a.js', 'exports.a = $max;', { module: ts.ModuleKind.NodeNext }, "const { max } = require('LIB');"],
    ['a.js', "const a = require('a');\n(exports) => $max(typeof exports);", {}, "const { max } = require('LIB');"],
    ['a.cts', 'export const a = $max;', {}, line],
    ['a.cts', '$max();', { verbatimModuleSyntax: true }, "import contracts = require('LIB');\n\ncontracts.max();"],
    ['a.ts', "import type { A } from 'a';\nexport = $max;", {}, "import contracts = require('LIB');"],
    ['a.ts', 'module.exports = $max;', {}, "const { max }: typeof import('LIB') = require('LIB');"],
  ])('has the style of %s with %j', (name, text, options, expected) => {
    expect(rewritten(name, text, options)).toContain(expected);
  });

  it.each([
    ['a.js', 'var top = $max();'],
    ['a.ts', 'var top = $max();'],
    ['a.js', "if (typeof module !== 'undefined') module.exports = $max;"],
    ['a.js', "define(function (require) { require('a'); $max(); });"],
  ])('is refused in the script %s: %j', (name, text) => expect(rewritten(name, text)).toBeUndefined());

  it('is not needed for a rewrite that asks for no name', () => {
    expect(rewritten('a.js', 'var top = 1;')).toBe('var top = 1;');
  });

  it('holds only the names of the chosen drafts', () => {
    const plan = planFor('a.mjs', 'f();');
    const [kept] = ['$max', '$min'].map((text) => plan.draftOf(spelling(text))!);
    expect(plan.importEdits()).toEqual([]);
    expect(plan.importEdits([kept])[0].text).toBe("import { max } from 'collection-contracts';\n\n");
  });
});

describe('the name of an export', () => {
  it.each([
    ['a local of another function', 'function f(max) { return max; }\nfunction g() { return $max(); }', '{ max }'],
    ['a local in scope', 'function f(max) { return $max(); }', '{ max as maximum }'],
    ['a hoisted local', 'function f() { $max(); { var max; } }', '{ max as maximum }'],
    ['both names', 'let max, maximum;\n$max();', '{ max as max_ }'],
    ['an import that is still used', "import { max } from 'lodash';\nmax($max());", '{ max as maximum }'],
  ])('beside %s', (_, text, names) => expect(rewritten('a.mjs', text)).toContain(`import ${names} from 'LIB'`));

  it.each([
    ['function f(xs) { «let max = 0; return max»; }', 'return '],
    ["import { max } from 'lodash';\n«max(xs)»;", ''],
  ])('is free if the rewrite removes its other use: %j', (text, prefix) => {
    const output = replaced('a.mjs', text, (library) => `${prefix}${library('max')}(xs)`);
    expect(output).toMatch(/^import \{ max \} from 'collection-contracts';\n[^']*\bmax\(xs\)/);
  });
});

describe("the file's style", () => {
  it.each([
    ['a()\n«b»()\n', '[b]', 'a()\n;[b]()\n'],
    ['a()\n«b».c()\n', '`b`', 'a()\n;`b`.c()\n'],
    ['a()\nif (a) «b»()\n', '(b)', 'a()\nif (a) (b)()\n'],
    ['a()\n;«[a]».b()\n', '(b)', 'a()\n;(b).b()\n'],
    ['a()\n;«»[a].b()\n', 'c()\n', 'a()\n;c()\n;[a].b()\n'],
    ['a();\n«b»();\n', '[b]', 'a();\n[b]();\n'],
    ['a();\nif (a) {}\n«b»();\n', '[b]', 'a();\nif (a) {}\n[b]();\n'],
    ['a();\na()\n«b»();\n', '[b]', 'a();\na()\n;[b]();\n'],
    ['a()\n«b()»\n', 'c();\nd()', 'a()\nc()\nd()\n'],
    ['a("x", "y", \'z\', «b»);', "'skip', 'z'", 'a("x", "y", \'z\', "skip", \'z\');'],
    ['a();\r\n«b()»;\r\n', 'c();\nd()', 'a();\r\nc();\r\nd();\r\n'],
  ])('in %j, given %j', (text, replacement, expected) => {
    expect(replaced('a.mjs', text, () => replacement)).toBe(expected);
  });

  it('spaces the braces of an import as the file does', () => {
    expect(rewritten('a.ts', "import {a} from 'a';\n$max();")).toContain("import {max} from 'LIB';");
  });
});
