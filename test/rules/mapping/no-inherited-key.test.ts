import rule from '../../../rules/mapping/no-inherited-key.js';
import { testRule } from '../rule-cases.js';

testRule(rule, {
  valid: [
    {
      code: "export function f(text) { var n = Object.create(null); for (const word of text.split(' ')) n[word] = (n[word] || 0) + 1; return n; }",
      js: true,
    },
    {
      code: 'export function f(ids) { var seen = {}; for (const id of ids) { if (seen[id]) return id; seen[id] = true; } }',
      js: true,
    },
    {
      code: 'export function f() { var seen = {}; for (var i = 0; i < 3; i++) { if (seen[i]) return; seen[i] = true; } }',
      js: true,
      strictness: 'strict',
    },
  ],
  invalid: [
    {
      code: "export function f(text) { var n = {}; for (const word of text.split(' ')) n[word] = («n[word]» || 0) + 1; return n; }",
      js: true,
      messageId: 'text',
      rewrites: [
        [
          'decision',
          "export function f(text) { var n = Object.create(null); for (const word of text.split(' ')) n[word] = (n[word] || 0) + 1; return n; }",
        ],
      ],
    },
    {
      code: 'export function f(names) { var seen = {}; for (const name of names) { if («seen[name]») return name; seen[name] = true; } }',
      js: true,
      strictness: 'strict',
      messageId: 'any',
    },
  ],
});
