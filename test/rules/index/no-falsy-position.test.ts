import rule from '../../../rules/index/no-falsy-position.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    'enum Ink { None, Red } export const f = (inks: string[], index?: number) => inks[index || Ink.None];',
    'export const f = (zIndex?: number) => zIndex || -1;',
    'export const f = (xs: number[], index?: number) => xs[index || 0];',
    'export const f = (xs: number[], index?: number) => (index ? xs[index - 1] : 0);',
    'export const f = (xs: number[], index?: number) => (index || index === 0 ? xs[index] : 0);',
    'export const f = (xs: number[], end?: number) => xs.slice(0, end || xs.length);',
    typed('xs.forEach((x, index) => { if (index) use(xs[index]); });'),
    { code: untyped('if (text) use(row[text]);'), js: true },
  ],
  invalid: [
    {
      code: untyped('var at = «n» || xs.length; xs.splice(at, 0, row);'),
      js: true,
      messageId: 'replaced',
      rewrites: [['decision', untyped('var at = n ?? xs.length; xs.splice(at, 0, row);')]],
    },
    {
      code: "export const f = (xs: string[], line?: number) => («line» ? xs[line] : '');",
      messageId: 'tested',
      rewrites: [
        ['decision', "export const f = (xs: string[], line?: number) => (line !== undefined ? xs[line] : '');"],
      ],
    },
    {
      code: 'export function f(xs: string[], index: number | null) { if (!«index») return; xs.splice(index, 1); }',
      messageId: 'tested',
      rewrites: [
        [
          'decision',
          'export function f(xs: string[], index: number | null) { if (index === null) return; xs.splice(index, 1); }',
        ],
      ],
    },
    {
      code: 'class Menu { openIndex?: number; open() { this.openIndex = 0; } close() { this.openIndex = undefined; } isOpen() { return !!«this.openIndex»; } }',
      messageId: 'tested',
    },
    { code: untyped('use(«row.selectedIndex» || -1);'), js: true, messageId: 'replaced' },
  ],
});
