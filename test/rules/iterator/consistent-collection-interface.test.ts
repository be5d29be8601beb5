import rule from '../../../rules/iterator/consistent-collection-interface.js';
import { testRule } from '../rule-cases.js';

const list = (members: string) =>
  `export class C {\n  data: number[] = [];\n  head = 0;\n  get size() { return this.data.length; }\n  ${members}\n}`;
const raw = '*«[Symbol.iterator]»() { yield* this.data; }';
const unmarked = raw.replace(/[«»]/g, '');

testRule(rule, {
  valid: [
    list(`get(i: number) { return this.data[i]; } ${unmarked}`),
    list(`at(i: number): number | undefined { return this.data[i < 0 ? this.data.length + i : i]; } ${unmarked}`),
    list(`get(i: number) { return this.data[i - 1]; } ${unmarked}`),
    list(
      'get(i: number) { return this.data[i] / 255; } *[Symbol.iterator]() { for (let i = 0; i < this.size; i++) yield this.get(i); }',
    ),
    list('get(i: number) { return this.data[i]; } [Symbol.iterator]() { return this.data.entries(); }'),
    list(`get(name: string) { return name; } ${unmarked}`),
    'export class C<T> implements Iterable<T> { xs: T[] = []; get(i: number): T { return this.xs[i]; } [Symbol.iterator]() { return this.xs.values(); } }',
    'export class C { m = new Map<number, string>(); get(id: number) { return this.m.get(id); } [Symbol.iterator]() { return this.m.keys(); } }',
  ],
  invalid: [
    {
      code: list(`get(i: number) { return this.data[i] / 255; }\n  ${raw}`),
      messageId: 'value',
      rewrites: [
        [
          'decision',
          list(
            'get(i: number) { return this.data[i] / 255; }\n  *[Symbol.iterator]() {\n    for (let index = 0; index < this.size; index++) yield this.get(index);\n  }',
          ),
        ],
      ],
    },
    {
      code: list(`get(i: number) { return String(this.data[i]); } ${raw}`),
      messageId: 'type',
      message: 'yields `number` but `get` returns `string`',
    },
    {
      code: list(
        'at(i: number) { return this.data[(this.head + i) % this.size]; } «[Symbol.iterator]»() { return this.data[Symbol.iterator](); }',
      ),
      messageId: 'order',
    },
    { code: list(`get(i: number) { return this.data[this.data.length - 1 - i]; } ${raw}`), messageId: 'order' },
    {
      code: `${list(unmarked)}\nexport class Scaled extends C { «get»(i: number) { return this.data[i] * 2; } }`,
      messageId: 'value',
    },
    {
      code: 'interface Link<T> { value: T } export class C<T> { links: Link<T>[] = []; get(i: number) { return this.links[i].value; } *«[Symbol.iterator]»() { yield* this.links; } }',
      messageId: 'type',
    },
    {
      code: 'export class C implements Iterable<string> { get(i: number) { return i; } *«[Symbol.iterator]»(): Generator<any> { yield 1; } }',
      messageId: 'declared',
    },
    {
      js: true,
      code: 'export class C { constructor(bytes) { this.bytes = bytes; } get(i) { return this.bytes[i] * 2 ** this.e; } *«[Symbol.iterator]»() { for (const b of this.bytes) yield b; } }',
      messageId: 'value',
    },
  ],
});
