import rule from '../../../rules/iterator/no-collect-for-one.js';
import { testRule } from '../rule-cases.js';

const given = (code: string) =>
  `declare const m: Map<string, number>, s: Set<number>, xs: number[], g: Generator<number>, text: string;\n${code}`;
const rewritten = (messageId: string, before: string, kind: 'equivalent' | 'decision', after: string) => ({
  code: given(before),
  messageId,
  rewrites: [[kind, given(after)]] as [typeof kind, string][],
});

testRule(rule, {
  valid: [
    ...[
      '[...text][0]; [...text].length;',
      '[...s].sort((a, b) => a - b)[0];',
      '[...s][Math.floor(Math.random() * s.size)];',
      '[...s, 1][0];',
      '[...g].length;',
      'Array.from(s, String)[0]; Array.from({ length: 3 })[0];',
      'const all = [...s]; all[0]; all[1];',
      'const before = [...s]; s.clear(); before[0];',
      'const rest = [...s]; while (rest.pop());',
      'const [head, ...rest] = [...s];',
      '[...m.values()].includes(1);',
    ].map(given),
    { js: true, code: 'export const f = (value) => [...value][0];' },
  ],
  invalid: [
    rewritten('first', 'm.delete(«[...m.keys()][0]»);', 'equivalent', 'm.delete(first(m.keys())!);'),
    rewritten('first', '«Array.from(s).at(0)»;', 'equivalent', 'first(s);'),
    rewritten('first', '«[...s].shift()» ?? 0;', 'equivalent', 'first(s) ?? 0;'),
    rewritten('first', '«[...g][0]»;', 'decision', 'first(g)!;'),
    rewritten('first', 'const [head] = «[...s]»;', 'equivalent', 'const [head] = s;'),
    rewritten('last', '«[...g].at(-1)»;', 'equivalent', 'lastByIterating(g);'),
    rewritten('last', '«[...m.values()][m.size - 1]»;', 'equivalent', 'lastByIterating(m.values())!;'),
    rewritten('last', '«Array.from(m).pop()»;', 'equivalent', 'lastByIterating(m);'),
    rewritten('last', '«xs.slice().reverse()[0]»;', 'equivalent', 'last(xs)!;'),
    rewritten('last', '«[...s].slice(-1)[0]»;', 'equivalent', 'lastByIterating(s)!;'),
    rewritten('member', '«[...m.keys()]».length;', 'equivalent', 'm.size;'),
    rewritten('member', '«Array.from(s)».includes(1);', 'equivalent', 's.has(1);'),
    { code: given('«[...s /* oldest first */][0]»;'), messageId: 'first', rewrites: [] },
    { code: given('const all = «[...s]»; all[all.length - 1];'), messageId: 'last' },
    { code: given('«s.values().toArray()[0]»;'), messageId: 'first' },
    { code: given('«[...m.values()]».find((v) => v > 1);'), messageId: 'search' },
    { js: true, code: 'export const f = (cache) => «[...cache.keys()][0]»;', messageId: 'first' },
  ],
});
