import rule from '../../../rules/mapping/valid-callback-arguments.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    { code: 'export const f = (maybe) => maybe.map(parseInt).filter(isFinite).orElse(0);', js: true },
    'const f = (xs: string[]) => [xs.map(Number), xs.map(parseFloat), xs.map((x) => parseInt(x, 10))];',
    'function f(xs: string[], parseInt: (x: string) => number) { return xs.map(parseInt); }',
    'const f = (option: { map(f: (x: string) => number): number }) => option.map(parseInt);',
    'const label = (x: string, index = 0) => index + x; const f = (xs: string[]) => xs.map(label);',
    'function f(m: Map<string, number>) { m.forEach((value, key) => console.log(key, value)); m.forEach((count, name) => console.log(name, count)); }',
    'function f(names: Map<number, string>) { names.forEach((name, id) => console.log(id, name)); }',
    'function f(m: Map<object, string>) { m.forEach((key, value) => console.log(key, value)); }',
    'function f(parents: Map<string, string>) { parents.forEach((parent) => parents.get(parent)); }',
    'function f(m: Map<number, string>, xs: string[]) { m.forEach((x, index) => { xs[index] = x; }); }',
    'function f(s: Set<number>, each: (a: number, b: number) => void) { s.forEach((value, again) => each(value, again)); }',
    'function f(xs: string[]) { xs.forEach((key, value) => console.log(key, value)); }',
    'function f(m: Map<string, string[]>) { m.forEach((path, node) => console.log(path, node)); }',
    { code: "const show = (text, index = 0) => index + text; ['a'].map(show);", js: true },
    'const note = (...parts: unknown[]) => String(parts[0]); export const f = (xs: string[]) => xs.map(note);',
  ],
  invalid: [
    {
      code: "const f = (text: string) => text.split('.').map(«parseInt»);",
      messageId: 'radix',
      rewrites: [['decision', "const f = (text: string) => text.split('.').map((text) => parseInt(text));"]],
    },
    {
      code: 'const toInt = Number.parseInt; const f = (xs: readonly string[]) => xs.map(«toInt»);',
      messageId: 'radix',
    },
    { code: 'const f = (xs: Set<string>) => Array.from(xs, «Number.parseInt»);', messageId: 'radix' },
    { code: 'export const f = (xs) => xs?.map(«parseInt»);', js: true, messageId: 'radix' },
    {
      code: 'const round = (x: number, digits = 2) => x.toFixed(digits); const f = (xs: number[]) => xs.map(«round»);',
      messageId: 'optional',
      rewrites: [
        [
          'decision',
          'const round = (x: number, digits = 2) => x.toFixed(digits); const f = (xs: number[]) => xs.map((element) => round(element));',
        ],
      ],
    },
    {
      code: 'function f(m: Map<string, string>) { m.forEach((«key», value) => console.log(key, value)); }',
      messageId: 'swapped',
      rewrites: [
        ['decision', 'function f(m: Map<string, string>) { m.forEach((value, key) => console.log(key, value)); }'],
      ],
    },
    {
      code: 'function f(m: Map<string, number>) { m.forEach((«name», score) => console.log(`${name}: ${score}`)); }',
      messageId: 'swapped',
    },
    {
      code: 'function f(m: Map<string, number>) { m.forEach((«player», points) => console.log(`${player}: ${points}`)); }',
      messageId: 'swapped',
    },
    {
      code: 'function f(m: Map<string, { age: number }>) { m.forEach((«id», user) => console.log(id, user)); }',
      messageId: 'swapped',
    },
    {
      code: 'function f(headers: Map<string, string>) { headers.forEach((«name», value) => console.log(name, value)); }',
      messageId: 'swapped',
    },
    {
      code: 'const show = (k: string, v: string) => console.log(k, v); function f(m: Map<string, string>) { m.forEach(«show»); }',
      messageId: 'swapped',
    },
    { code: 'const m = new Map(); m.forEach((«key») => m.delete(key));', js: true, messageId: 'swapped' },
    {
      code: 'function f(s: Set<string>) { s.forEach((x, «i») => console.log(`${i}. ${x}`)); }',
      messageId: 'setIndex',
      rewrites: [
        ['decision', 'function f(s: Set<string>) { Array.from(s).forEach((x, i) => console.log(`${i}. ${x}`)); }'],
      ],
    },
    {
      code: 'function f(s: Set<number>, out: number[]) { s.forEach((x, «slot») => { out[slot] = x; }); }',
      messageId: 'setIndex',
    },
    {
      code: 'function f(m: Map<string, number>) { m.forEach((x, «index») => console.log(index + 1, x)); }',
      messageId: 'mapIndex',
    },
    {
      code: 'function f(emailById: Map<string, string>) { emailById.forEach((«id», email) => console.log(id, email)); }',
      messageId: 'swapped',
    },
    {
      code: "const pad = (text, offset = 0) => ' '.repeat(offset) + text; ['a'].map(«pad»);",
      js: true,
      messageId: 'optional',
    },
    {
      code: 'export const f = (errors) => errors.forEach(«console.error»);',
      js: true,
      messageId: 'variadic',
      rewrites: [['decision', 'export const f = (errors) => errors.forEach((element) => console.error(element));']],
    },
    {
      code: 'function copy(x, deep) { return deep ? [x] : x; } copy(1, true); [1].map(«copy»);',
      js: true,
      messageId: 'flag',
    },
    {
      code: "import { format } from 'node:util'; export const f = (xs) => xs.map(«format»);",
      js: true,
      messageId: 'variadic',
    },
    { code: 'export const f = (codes) => codes.map(«String.fromCharCode»);', js: true, messageId: 'variadic' },
    {
      code: "const note = (...parts: unknown[]) => parts.join(' '); export const f = (xs: string[]) => xs.map(«note»);",
      messageId: 'variadic',
    },
  ],
});
