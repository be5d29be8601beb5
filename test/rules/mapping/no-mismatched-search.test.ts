import rule from '../../../rules/mapping/no-mismatched-search.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    { code: "export const f = (o) => Object.keys(o).includes('a');", js: true },
    { code: "export const f = (x) => [1, 'a'].includes(x + 1);", js: true },
    { code: "export function f(x) { var xs = [1]; xs.push(x); return xs.includes('a'); }", js: true },
    { code: "export const f = ($list) => $list.filter('.on').find('a');", js: true },
    { code: 'export const f = (xs) => xs.slice().filter(Boolean);', js: true },
  ],
  invalid: [
    {
      code: "export function f(xs, ys, n, use) { n = n || 'a'; return «['a', 'b'].find(n)»; }",
      js: true,
      messageId: 'value',
    },
    { code: 'export const f = (o) => «Object.keys(o).includes(1)»;', js: true, messageId: 'kind' },
    { code: "export const f = (text) => «text.split(',').indexOf(3)»;", js: true, messageId: 'kind' },
    { code: "const users = [{ id: 'a' }]; export const f = () => «users.includes('a')»;", js: true, messageId: 'kind' },
    {
      code: "const names = ['a']; export const f = () => «names.find('a')»;",
      js: true,
      messageId: 'value',
      rewrites: [['decision', "const names = ['a']; export const f = () => names.find((element) => element === 'a');"]],
    },
  ],
});
