import rule from '../../../rules/mutation/valid-mutator-result.js';
import { testRule } from '../rule-cases.js';
import { each, js, rewriting } from './cases.js';

const fn = (body: string) => js(`export function f(x, i, j) { let xs = [x]; ${body} }`);

testRule(rule, {
  valid: [
    js('export function add(x) { const kept = []; if (x) return kept.push(x); return kept.length; }'),
    'export const taken = (tags: string[], at: number) => { const [tag] = [...tags].splice(at, 1); return tag; };',
    {
      code: 'export function f(xs, x) { let at = xs.indexOf(x) + 1; if (!at) at = xs.push(x); return at + xs.length; }',
      js: true,
    },
    ...[
      'const slot = xs.push(x) - 1; return xs[slot];',
      'return xs.push(x);',
      'return xs.push(x).toString();',
      'if (xs.push(x) > 9) xs.shift();',
      'xs = xs.splice(0, i); return xs;',
      'const [moved] = xs.splice(i, 1); xs.splice(j, 0, moved);',
      'const moved = xs.splice(i, 1); xs.push(...moved);',
    ].map(fn),
    js('export function f(list, x) { list = list.push(x); return list.size; }'),
    js('export function f(router) { return router.push("/").then(String); }'),
  ],
  invalid: [
    ...each(
      'removed',
      'export const without = (state: { tags: string[] }, at: number) => { const rest = «[...state.tags].splice(at, 1)»; return { ...state, tags: rest }; };',
      js(
        'export function useTags() { const [tags, setTags] = useState([]); return (at) => { const copy = [...tags]; setTags(«copy.splice(at, 1)»); }; }',
      ),
    ),
    ...each(
      'length',
      js(
        'export function path(points, end, line) { const kept = []; for (const p of points) { if (p === end) return «kept.push(p)»; kept.push(p); } return line(kept); }',
      ),
    ),
    ...each('removed', js('export function f(xs, x) { xs = «_.remove(xs, x)»; return xs; }')),
    ...each('length', js('export const f = (xs, x) => ({ all: «xs.slice().push(x)» });')),
    {
      ...fn('xs = «xs.push(x)»; return xs;'),
      messageId: 'length',
      rewrites: [['decision', fn('xs.push(x); return xs;').code]],
    },
    rewriting('length', fn('return { all: «[].push(x)» };'), 'decision', '[x]'),
    rewriting('length', fn('return «xs.unshift(x)».join();'), 'decision', '[x, ...xs]'),
    rewriting(
      'wrapped',
      fn('const moved = «xs.splice(i, 1)»; xs.splice(j, 0, moved);'),
      'decision',
      'xs.splice(i, 1)[0]',
    ),
    ...each(
      'length',
      fn('return x.reduce((all, y) => «all.push(y)», []);'),
      fn('Object.assign(«xs.push(x)», { i });'),
      fn('const ys = «xs.push(x)»; for (const y of ys) j(y);'),
      js('export function f(x) { const [xs, setXs] = useState([]); setXs(«xs.push(x)»); }'),
    ),
    ...each('removed', fn('xs = «xs.splice(i, 1)»; return xs;'), fn('return «xs.splice(i, 0, x)».join();')),
    {
      code: 'const all = []; export function f(id) { let hit = all.find((x) => x.id === id); if (!hit) hit = «all.push({ id })»; return hit; }',
      js: true,
      messageId: 'length',
    },
    {
      code: 'const all = []; export const f = (id) => all.find((x) => x.id === id) ?? «all.push({ id })»;',
      js: true,
      messageId: 'length',
    },
    {
      code: 'export function f(xs, i) { const gone = «xs.splice(i, 1)»; return gone.name; }',
      js: true,
      messageId: 'member',
    },
  ],
});
