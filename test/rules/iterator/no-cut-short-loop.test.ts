import rule from '../../../rules/iterator/no-cut-short-loop.js';
import { testRule } from '../rule-cases.js';

const js = (body: string) => ({ code: `export function f(xs, y) { ${body} }`, js: true });

testRule(rule, {
  valid: [
    'let hit = false; for (const x of xs) { hit = x.on; if (hit) break; } return hit;',
    'let hit = false; for (const x of xs) hit = hit || x.on; return hit;',
    'let hit = false; for (const x of xs) if (x.id) hit = x.on; return hit;',
    'for (const x of xs) return x;',
    'for (var key in xs) return false; return true;',
    'for (const x of xs) { if (x !== y) continue; return x; }',
    'for (const x of xs) { if (x === y) return true; } return false;',
    'let ok = true; for (const x of xs) ok = ok && x.isValid(); return ok;',
    'let ok = true; for (const x of xs) { ok = ok && x.save(); if (!ok) break; }',
    'let ok = true; for (const x of xs) ok = x.save() && ok;',
    'let made; for (const x of xs) made = made || x.render();',
    'return xs.every((x) => x.validate(y));',
    'return xs.some((x) => x.update(y));',
    'class Rule { validate() { return true; } } return [new Rule()].every((x) => x.validate());',
  ].map(js),
  invalid: [
    ...[
      '«for» (const x of xs) { if (x === y) return true; return false; }',
      '«for» (var i = 0; i < xs.length; i++) { if (xs[i]) { return i; } else { return -1; } }',
      '«for» (var i = 0; i < xs.length; i++) { use(xs[i]); break; }',
    ].map((body) => ({ ...js(body), messageId: 'oneRound' })),

    {
      ...js('let changed = false; for (const x of xs) changed = «changed || x.update()»;'),
      messageId: 'skipsCall',
      message: 'Once `changed` is true',
      rewrites: [['decision', js('let changed = false; for (const x of xs) changed = x.update() || changed;').code]],
    },
    ...[
      'const touch = (x) => { x.seen = true; return x.ok; }; let ok = true; xs.forEach((x) => { «ok &&= touch(x)»; });',
      'return xs.reduce((ok, x) => «ok && x.validate()», true);',
    ].map((body) => ({ ...js(body), messageId: 'skipsCall' })),
    {
      ...js('return «xs.every((x) => x.validate(true))»;'),
      messageId: 'stopsEarly',
      rewrites: [['decision', js('return xs.map((x) => x.validate(true)).every(Boolean);').code]],
    },
    {
      code: 'export function f(xs) { let ok = true; xs.forEach((x) => { «ok = x.size > 0»; }); return ok; }',
      js: true,
      messageId: 'lastDecides',
    },
    {
      code: 'export function f(xs) { let hit = false; for (let i = 0; i < xs.length; i++) «hit = xs[i].on»; return hit; }',
      js: true,
      messageId: 'lastDecides',
    },
    {
      code: 'export const f = (tabs, id) => «tabs.find((tab) => { tab.on = tab.id === id; return tab.on; })»;',
      js: true,
      messageId: 'stopsEarly',
    },
  ],
});
