import rule from '../../../rules/mapping/no-object-api-on-array.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    {
      code: "export function upgrade(row) { if ('name' in row.tags) row.tags = [row.tags]; else row.tags = []; }",
      js: true,
    },
    { code: 'export const f = (lines: string[]) => ("get" in lines ? (lines as any).get(0) : lines[0]);' },
    'const isMethod = (name: string) => name in Array.prototype;',
    { code: 'export function f(xs, i) { xs.push(1); return i in xs; }', js: true },
    { code: 'export function f() { var xs = [1]; for (var k in xs) if (xs.hasOwnProperty(k)) return k; }', js: true },
    { code: "export const f = () => 'at' in [];", js: true },
    { code: 'export function f(id) { var xs = []; xs[id] = 1; return id in xs; }', js: true },
    { code: 'export function f(o) { var xs = []; xs.push(o); xs[o.name] = o; return xs; }', js: true },
    { code: 'export const f = (o, key) => key in o;', js: true },
  ],
  invalid: [
    {
      code: "export const f = (mode) => «mode in ['on', 'off']»;",
      js: true,
      messageId: 'membership',
      rewrites: [['decision', "export const f = (mode) => ['on', 'off'].includes(mode);"]],
    },
    {
      code: 'export function f(roles, role) { var ids = roles.map((r) => r.id); return «role.id in ids»; }',
      js: true,
      messageId: 'membership',
    },
    { code: "const f = (parts: string[]) => «'health' in parts»;", messageId: 'membership' },
    {
      code: 'var paths = []; export function add(path) { if (!«_.has(paths, path)») paths.push(path); }',
      js: true,
      messageId: 'membership',
    },
    {
      code: 'function Table() { this.byName = «[]»; } Table.prototype.add = function (column) { this.byName[column.name] = column; };',
      js: true,
      messageId: 'named',
      rewrites: [
        [
          'decision',
          'function Table() { this.byName = {}; } Table.prototype.add = function (column) { this.byName[column.name] = column; };',
        ],
      ],
    },
    {
      code: 'export function f(rules) { var kept = []; rules.forEach((rule) => { if (rule.on) «Object.assign(kept, rule)»; }); return kept; }',
      js: true,
      messageId: 'merged',
    },
  ],
});
