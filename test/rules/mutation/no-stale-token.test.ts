import { describe, expect, it } from 'vitest';
import { invalidationTable } from '../../../rules/models/invalidation-table.js';
import rule from '../../../rules/mutation/no-stale-token.js';
import { findingsIn, testRule } from '../rule-cases.js';
import { rewriting } from './cases.js';

const header = `import { SortedMap, type Token } from 'collection-contracts';\ntype M = SortedMap<number, string>;\n`;
const inFunction = (body: string) =>
  `${header}export function f(map: M, other: M, k: number, j: number) {\n  ${body}\n}`;
const sdsl = (type: string, body: string) =>
  `import { OrderedMap, Vector, LinkList } from 'js-sdsl';\nexport function f(c: ${type}) { ${body} }`;
const stale = (body: string) => ({ code: inFunction(body), messageId: 'stale' });

testRule(rule, {
  valid: [
    ...[
      'const t = map.lowerBound(k); map.valueAt(t); map.delete(j);',
      'map.delete(j); const t = map.lowerBound(k); map.valueAt(t);',
      'const t = map.lowerBound(k); other.delete(j); map.valueAt(t);',
      'const t = map.lowerBound(k); map.setAt(t, "x"); map.valueAt(t);',
      'const t = map.tokenOf(k)!; map.set(k, "x"); map.valueAt(t);',
      'const t = map.firstToken(); map.set(map.keyAt(t), "x"); map.valueAt(t);',
      'const t = map.firstToken(); if (map.has(j)) map.set(j, "x"); map.valueAt(t);',
      'const t = map.firstToken(); if (map.delete(j)) return; map.valueAt(t);',
      'const t = map.firstToken(); if (k) { map.clear(); return; } map.valueAt(t);',
      'const t = map.firstToken(); if (k) map.clear(); else map.valueAt(t);',
      'const t = map.firstToken(); map.delete(j); if (map.isValid(t)) map.valueAt(t);',
      'let t = map.firstToken(); while (map.hasAt(t)) t = k ? map.deleteAt(t) : map.advance(t);',
      'let t = map.firstToken(); map.delete(j); t = map.firstToken(); map.valueAt(t);',
      'let [a, b] = map.equalRange(k); map.delete(j); [a, b] = map.equalRange(k); map.distance(a, b);',
      'for (const key of [k, j]) { const t = map.lowerBound(key); map.deleteAt(t); }',
      'const { token } = map.insert(k, "x"); map.valueAt(token);',
      'const result = map.insert(k, "x"); map.valueAt(result.token);',
      'for (const c = map.cursor(); c.next(); ) if (c.key > k) c.delete();',
      'for (const c = map.cursor(); c.next(); ) map.set(c.key, "x");',
      'const c = map.cursor(); map.delete(j); c.moveTo(map.firstToken()); c.next();',
      'const same = map; same.valueAt(map.firstToken());',
      'const either = k ? map : other; either.valueAt(map.firstToken());',
      'const t = map.firstToken(); setTimeout(() => map.clear()); map.valueAt(t);',
      'const t = map.firstToken(); const copy = map.clone(); copy.clear(); map.valueAt(t);',
      'const peek = (t: Token<number, string>) => map.isValid(t) && map.keyAt(t); const t = map.firstToken(); map.clear(); peek(t);',
      'const t = map.firstToken(); return map.tokenOf(k) === undefined || map.compareTokens(t, map.pastEndToken()) === 0;',
    ].map(inFunction),
    'class SortedMap { firstToken() { return 0; } clear() {} valueAt(t: number) { return t; } }\nconst m = new SortedMap(); const t = m.firstToken(); m.clear(); m.valueAt(t);',
    sdsl('OrderedMap<number, number>', 'const it = c.find(1); c.setElement(2, 2); return it.pointer;'),
    sdsl('LinkList<number>', 'const it = c.begin(); c.pushFront(2); return it.pointer;'),
    sdsl(
      'OrderedMap<number, number>',
      'let it = c.begin(); while (!it.equals(c.end())) { if (it.pointer[1]) it = c.eraseElementByIterator(it); else it.next(); }',
    ),
    sdsl(
      'OrderedMap<number, number>',
      'const it = c.begin(); while (!it.equals(c.end())) { if (it.pointer[1]) c.eraseElementByIterator(it); else it.next(); }',
    ),
  ],
  invalid: [
    {
      ...stale('const t = map.tokenOf(k)!;\n  map.delete(j);\n  return «map.valueAt(t)» + map.keyAt(t);'),
      message: '`map.delete(j)` on line 5',
      rewrites: [
        [
          'repair',
          inFunction(
            'const t = map.tokenOf(k)!;\n  map.delete(j);\n  return map.valueAt(map.tokenOf(k)!) + map.keyAt(map.tokenOf(k)!);',
          ),
        ],
      ],
    },
    {
      ...stale('const t = map.lowerBound(k);\n  map.set(j, "x");\n  return «map.valueAt(t)»;'),
      rewrites: [
        [
          'repair',
          inFunction(
            'const t = map.lowerBound(k);\n  const tKey = map.keyAt(t);\n  map.set(j, "x");\n  return map.valueAt(map.tokenOf(tKey)!);',
          ),
        ],
      ],
    },
    {
      ...stale('const t = map.tokenOf(k)!;\n  map.deleteAt(t);\n  return «map.valueAt(t)»;'),
      rewrites: [
        [
          'decision',
          inFunction(
            'const t = map.tokenOf(k)!;\n  const value = map.valueAt(t);\n  map.deleteAt(t);\n  return value;',
          ),
        ],
      ],
    },
    rewriting(
      'identity',
      inFunction('const t = map.lowerBound(k); return «t === map.pastEndToken()»;'),
      'repair',
      '!map.hasAt(t)',
    ),
    rewriting(
      'identity',
      inFunction('const t = map.lowerBound(k); return «map.firstToken() !== t»;'),
      'repair',
      'map.compareTokens(t, map.firstToken()) !== 0',
    ),
    rewriting(
      'foreign',
      inFunction('const t = map.firstToken(); «other.keyAt(t)»;'),
      'decision',
      'other.keyAt(other.tokenOf(map.keyAt(t))!)',
    ),
    rewriting(
      'stale',
      {
        js: true,
        code: "// @ts-check\nimport { SortedSet } from 'collection-contracts';\nconst s = new SortedSet([1]); const { token } = s.insert(3); s.add(0); «s.keyAt(token)»;",
      },
      'repair',
      "s.keyAt(/** @type {import('collection-contracts').Token<any, any>} */ (s.tokenOf(3)))",
    ),
    {
      ...stale('const t = map.tokenOf(k)!; map.delete(j); { const k = 0; «map.setAt(t, `${k}`)»; }'),
      rewrites: [
        [
          'decision',
          inFunction(
            'const t = map.tokenOf(k)!; const tKey = map.keyAt(t); map.delete(j); { const k = 0; map.setAt(map.tokenOf(tKey)!, `${k}`); }',
          ),
        ],
      ],
    },
    stale('const t = map.firstToken(); if (k) map.delete(j); «map.valueAt(t)»;'),
    stale('const t = map.firstToken(); const alias = map, copy = t; alias.clear(); «map.valueAt(copy)»;'),
    stale('for (let t = map.firstToken(); map.hasAt(t); t = «map.advance(t)») if (k) map.deleteAt(t);'),
    stale('const t = map.firstToken(); [k, j].forEach((key) => { «map.valueAt(t)»; map.set(key, ""); });'),
    stale('const tokens = [k, j].map((key) => map.lowerBound(key)); for (const t of tokens) «map.deleteAt(t)»;'),
    stale('const { token } = map.insert(k, "x"); map.insert(j, "y"); «map.valueAt(token)»;'),
    stale('const t = map.firstToken(); const c = map.cursor(); c.next(); c.delete(); «map.valueAt(t)»;'),
    stale('for (const c = map.cursor(); «c.next»(); ) if (c.key > k) map.delete(c.key);'),
    stale(
      'const show = (t: Token<number, string>) => map.keyAt(t); const t = map.firstToken(); map.clear(); «show(t)»;',
    ),
    stale('const t = map.firstToken(); try { map.popFirst(); JSON.parse(""); } catch { «map.valueAt(t)»; }'),
    {
      code: `${header}export function f(map: M, t: Token<number, string>) { map.clear(); «map.valueAt(t)»; }`,
      messageId: 'stale',
    },
    {
      code: `${header}import { evict } from './evict';\nclass C extends SortedMap<number, string> {}\nexport class D { #map = new C(); trim() { evict(this.#map); } read() { const t = this.#map.lastToken(); this.trim(); return «this.#map.valueAt(t)»; } }`,
      files: { 'evict.ts': `${header}export function evict(m: M) { if (m.size > 9) { m.popFirst(); evict(m); } }` },
      messageId: 'stale',
    },
    {
      code: `import { SortedSet } from 'collection-contracts';\nconst s = new SortedSet([1]); const t = s.firstToken(); s.add(0); «s.keyAt(t)»;`,
      js: true,
      messageId: 'stale',
    },
    { code: inFunction('const t = map.firstToken(); «other.valueAt(t)»;'), messageId: 'foreign' },
    {
      code: inFunction('const copy = map.clone(); let t = map.firstToken(); t = map.lastToken(); «copy.deleteAt(t)»;'),
      messageId: 'foreign',
    },
    {
      code: sdsl('OrderedMap<number, number>', 'const it = c.find(1); c.eraseElementByKey(2); return «it.pointer»;'),
      messageId: 'stale',
    },
    {
      code: sdsl('Vector<number>', 'const it = c.find(1); c.insert(0, 2); «c.eraseElementByIterator(it)»;'),
      messageId: 'stale',
    },
    {
      code: sdsl(
        'LinkList<number>',
        'for (const it = c.begin(); !it.equals(c.end()); «it.next»()) if (it.pointer) c.eraseElementByIterator(it);',
      ),
      messageId: 'stale',
    },
  ],
});

describe('no-stale-token follows the invalidation table', () => {
  const withTokens = Object.entries(invalidationTable).filter(([, { handsOut }]) => 'firstToken' in handsOut);
  it.each(withTokens)('%s', (name, { changes }) => {
    const operations = Object.entries({ ...changes, has: 'never' });
    const code = operations
      .map(
        ([method], index) =>
          `function f${index}(x: any) { const c = new ${name}(); const t = c.firstToken(); c.${method}(x); c.keyAt(t); }`,
      )
      .join('\n');
    const { findings } = findingsIn(rule, { code: `import { ${name} } from 'collection-contracts'; ${code}` });
    expect(findings.map(({ data }) => data.change)).toEqual(
      operations.filter(([, invalidation]) => invalidation !== 'never').map(([method]) => `c.${method}(x)`),
    );
  });
});
