import rule from '../../../rules/mutation/no-mutation-while-iterating.js';
import { testRule } from '../rule-cases.js';
import { each, js } from './cases.js';

const array = (body: string) =>
  `export function f(xs: number[], ys: number[], bad: (x: number) => boolean) { ${body} }`;
const map = (body: string) => `export function f(m: Map<string, number>, s: Set<string>) { ${body} }`;
const dom = (body: string) => `export function f(el: HTMLElement, to: HTMLElement, url: URL) { ${body} }`;
const emitter = (members: string) =>
  `export class E { ls: (() => void)[] = []; off(l: () => void) { const i = this.ls.indexOf(l); if (i >= 0) this.ls.splice(i, 1); } ${members} }`;
const tasks = (body: string) =>
  `interface Task { done: boolean; twin?: Task } export function f(xs: Task[]) { ${body} }`;
const sorted = (body: string) =>
  `import { SortedMap } from 'collection-contracts'; export function f(m: SortedMap<number, number>) { ${body} }`;

testRule(rule, {
  valid: [
    { code: 'export function wipe(layer) { layer.children.forEach((shape) => shape.remove()); }', js: true },
    {
      code: 'export function f(s: Set<number>) { const n = s.size; let i = 0; for (const x of s) { s.delete(x); s.add(x); if (++i >= n) break; } }',
    },
    {
      code: 'export function f(xs) { for (let i = 0, n = xs.length; i < n; i++) if (xs[i].dead) { xs.splice(i--, 1); n--; } }',
      js: true,
    },
    {
      code: 'export function f(xs) { for (let i = 0, n = xs.length; i < n; i++) if (xs[i] && xs[i].dead) { xs.splice(i, 1); i--; } }',
      js: true,
    },
    {
      code: 'export function f(xs, id) { for (let i = 0; i < xs.length; i++) if (xs[i].id === id) xs.splice(i, 1); }',
      js: true,
    },
    {
      code: 'export function f(xs) { let i = 0; while (i < xs.length) { if (xs[i].wide) { xs.splice(i, 0, gap); i++; } i++; } }',
      js: true,
    },
    { code: 'export function f() { for (const key in localStorage) localStorage.removeItem(key); }', js: true },
    {
      code: 'export function f(el) { const all = el.childNodes; for (let i = 0; i < all.length; i++) { const old = all[i]; el.insertBefore(make(old), old.nextSibling); el.removeChild(old); } }',
      js: true,
    },
    ...[
      'for (let i = xs.length - 1; i >= 0; i--) if (bad(xs[i])) xs.splice(i, 1);',
      'for (let i = 0; i < xs.length; i++) if (bad(xs[i])) { xs.splice(i, 1); break; }',
      'for (let i = 0; i < xs.length; i++) if (bad(xs[i])) return xs.splice(i, 1);',
      'for (let i = 0; i < xs.length; i++) if (bad(xs[i])) { xs.splice(i, 1); i--; }',
      'for (let i = 0; i < xs.length; i++) if (bad(xs[i])) { xs.splice(i, 1); i = i - 1; }',
      'for (let i = 0; i < xs.length; i++) if (bad(xs[i])) xs.splice(i--, 1);',
      'for (let i = 0; i < xs.length; ) if (bad(xs[i])) xs.splice(i, 1); else i++;',
      'let i = 0; while (i < xs.length) { if (bad(xs[i])) { xs.splice(i, 1); continue; } i++; }',
      'for (let i = 0, done = false; i < xs.length && !done; i++) if (bad(xs[i])) { done = true; xs.splice(i, 1); }',
      'outer: for (const y of ys) for (let i = 0; i < xs.length; i++) if (xs[i] === y) { xs.splice(i, 1); continue outer; }',
      'for (const y of ys) for (let i = 0; i < xs.length; i++) if (xs[i] === y) { xs.splice(i, 1); break; }',
      'for (let i = 0; i < xs.length; i++) if (xs[i] === xs[i + 1]) xs.splice(i + 1, 1);',
      'for (let i = 0; i < xs.length; i++) for (let j = xs.length - 1; j > i; j--) if (xs[i] === xs[j]) xs.splice(j, 1);',
      'for (let i = 0; i < xs.length; i++) xs.splice(i, 1, xs[i] * 2);',
      'for (let i = 0; i < xs.length; i++) if (bad(xs[i])) { xs.splice(i, 0, 0); i++; }',
      'for (let i = 0; i < xs.length; i++) while (bad(xs[i])) xs.splice(i, 1);',
      'for (let i = 0, n = xs.length; i < n; i++) { const x = xs.shift()!; if (bad(x)) xs.push(x); }',
      'for (const x of [...xs]) xs.splice(xs.indexOf(x), 1);',
      'xs.slice().forEach((x) => xs.splice(xs.indexOf(x), 1));',
      'xs.some((x, i) => { if (bad(x)) { xs.splice(i, 1); return true; } return false; });',
      'xs.some((x, i) => bad(x) && xs.splice(i, 1));',
      'for (const x of xs) if (bad(x)) xs.push(x + 1);',
      'for (const x of xs) { xs.push(x + 1); if (bad(x)) break; }',
      'for (let i = 0; i < xs.length && i < 9; i++) xs.push(xs[i]);',
      'xs.forEach((x) => xs.push(x));',
      'let i = 0; const drop = () => { xs.splice(i, 1); i--; }; for (; i < xs.length; i++) if (bad(xs[i])) drop();',
      'for (let i = 0; i < xs.length; i++) if (xs[i] === xs[i + 1]) { xs.splice(i, 1); xs[i] *= 2; }',
      'let i = 0; while (i < xs.length) { const x = xs[i++]; if (bad(x)) xs.splice(i, 0, 0); }',
      'for (let i = 0; i < xs.length; i++) { const drop = () => { xs.splice(i, 1); i--; }; if (bad(xs[i])) drop(); }',
      'for (const x of xs) ys.splice(ys.indexOf(x), 1);',
      'for (const x of xs) setTimeout(() => xs.splice(xs.indexOf(x), 1));',
      'for (const x of xs) { xs = xs.slice(); xs.splice(xs.indexOf(x), 1); }',
      'for (const x of xs) { xs.push(x); bad(x); xs.pop(); }',
      'for (let i = 0; i < xs.length; i++) try { bad(xs[i]); xs.splice(i, 1); i -= 1; } catch {}',
      'for (let i = 0; i < xs.length; i++) if (bad(xs[i])) { if (xs.splice(i, 1)) i--; }',
      'for (let k = 0; k < xs.length; k++) if (k === 0) xs.splice(k, 1);',
    ].map(array),
    js('export function f(s) { for (const x of s) s.add(x); }'),
    js('export function f(grid) { for (const row of grid.rows) row.remove(); }'),
    js('export function f(xs) { _.each(xs, function (x, i) { if (!x) { xs.splice(i, 1); return false; } }); }'),
    ...[
      'for (const [k, v] of m) if (v) m.delete(k);',
      'for (const [k, v] of m) m.set(k, v + 1);',
      'for (const k of s) if (k.length < 3) s.add(k + "x");',
      'for (const [k, v] of [...m]) { m.delete(k); m.set(k, v); }',
      'for (const [k, v] of m) if (v) { m.delete(k); m.set(k, v); break; }',
      'for (const [k, v] of m) if (v < 0) { m.delete(k); m.set(k, 0); }',
      'for (const [k, v] of m) if (!s.has(k)) { s.add(k); m.delete(k); m.set(k, v); }',
      'for (const [k, v] of m) if (v) m.delete(k); else m.set(k, 1);',
    ].map(map),
    ...[
      'for (const k of [...url.searchParams.keys()]) url.searchParams.delete(k);',
      'for (const child of el.querySelectorAll("p")) child.remove();',
      'for (const child of el.children) child.classList.remove("x");',
      'for (const child of el.children) to.append(child.cloneNode());',
      'for (let i = el.children.length - 1; i >= 0; i--) el.children[i].remove();',
      'for (const child of el.children) if (child.id) { child.remove(); break; }',
    ].map(dom),
    emitter('emit() { for (const l of [...this.ls]) this.off(l); }'),
    emitter('emit(other: E) { for (const l of this.ls) other.off(l); }'),
    emitter('emit() { const ls = this.ls; this.ls = []; for (const l of ls) this.off(l); }'),
    emitter('emit() { const { ls } = this; this.ls = []; for (const l of ls) this.off(l); }'),
    emitter(
      'drop(l: () => void) { this.ls = this.ls.slice(); this.off(l); } emit() { for (const l of this.ls) this.drop(l); }',
    ),
    emitter(
      'async later(l: () => void) { await 0; this.off(l); } emit() { for (const l of this.ls) void this.later(l); }',
    ),
    emitter('a(): void { this.b(); } b(): void { this.a(); } emit() { for (const l of this.ls) this.a(); }'),
    'class L { *[Symbol.iterator]() { yield 1; } shift() {} } export function f(l: L) { for (const x of l) l.shift(); }',
    sorted('for (const [k, v] of m) m.set(k, v + 1);'),
    sorted('for (const [k] of m) { m.delete(k); break; }'),
    {
      js: true,
      code: 'export function make() { var Shape = function () { this.steps = []; this.add = function (step) { this.steps.push(step); }; this.redo = function () { this.size = 0; for (let i = 0; i < this.steps.length; i++) { const step = this.steps.shift(); this.add(step); } }; }; return Shape; }',
    },
    "export function f(el: Element) { for (let i = 0; i < el.childNodes.length; i++) { const n = el.childNodes[i]; for (const t of ['a']) el.insertBefore(new Text(t), n); el.removeChild(n); } }",
  ],
  invalid: [
    ...each(
      'skips',
      ...[
        'this.kids.forEach(function (kid) { «this.drop(kid)»; }, this);',
        'for (var i = 0; i < this.kids.length; i++) «this.kids[i].detach()»;',
        'for (var i = 0, kid; (kid = this.kids[i]); i++) if (kid.dead) «this.kids.splice(i, 1)»;',
        'var kids = this.kids; $.each(kids, function (i, kid) { if (kid.dead) «kids.splice(i, 1)»; });',
      ].map((body) =>
        js(`function N() { this.kids = []; }
          N.prototype.drop = function (kid) { this.kids.splice(this.kids.indexOf(kid), 1); };
          N.prototype.detach = function () { this.parent.drop(this); };
          N.prototype.clear = function () { ${body} };`),
      ),
    ),
    {
      code: array('for (let i = 0; i < xs.length; i++) if (i % 2 === 0) «xs.splice(i, 1)»;'),
      messageId: 'skips',
      rewrites: [['decision', array('for (let i = 0; i < xs.length; i++) if (i % 2 === 0) xs.splice(i--, 1);')]],
    },
    ...each('skips', js('export function f(xs) { _.each(xs, function (x, i) { if (!x) «xs.splice(i, 1)»; }); }')),
    ...each('grows', map('for (const k of s) «s.add(k + "x")»;'), map('for (const [k, v] of m) «m.set(`${k}!`, v)»;')),
    ...each(
      'live',
      js(
        'export function f(el, ys) { for (var i = 0, xs = el.childNodes; i < xs.length; i++) «el.removeChild(xs[i])»; for (var i = 0, xs = ys; i < xs.length; i++); }',
      ),
      js(
        'export function f(el) { for (let i = 0; i < el.attributes.length; i++) «el.removeAttribute(el.attributes[i].name)»; }',
      ),
      js('export function f(table) { for (let i = 0; i < table.rows.length; i++) «table.deleteRow(i)»; }'),
      js('export function f(select) { for (let i = 0; i < select.options.length; i++) «select.remove(i)»; }'),
    ),
    ...[' return xs', '\n[ys[0]] = xs', ' // then\n(ys as number[]).pop()'].map((rest) => ({
      code: array(`for (const x of xs) { if (bad(x)) «xs.splice(xs.indexOf(x), 1)» }${rest}`),
      messageId: 'skips',
      rewrites: [['decision', array(`removeWhere(xs, (x) => bad(x));${rest}`)]] as [['decision', string]],
    })),
    {
      code: array('for (let i = 1; i < xs.length; i++) «xs.splice(i, 1)»;'),
      messageId: 'skips',
      rewrites: [['decision', array('for (let i = 1; i < xs.length; i++) xs.splice(i--, 1);')]],
    },
    {
      code: array('for (let i = 0; i < xs.length; i++) { if (xs[i] < 0) «xs.splice(i, 1)»; }'),
      messageId: 'skips',
      rewrites: [['decision', array('removeWhere(xs, (item) => item < 0);')]],
    },
    {
      code: array('xs.forEach((x, i) => { if (bad(x)) «xs.splice(i, 1)»; });'),
      messageId: 'skips',
      rewrites: [['decision', array('removeWhere(xs, (x) => bad(x));')]],
    },
    {
      code: array('for (let i = 0; i < xs.length; i++) if (bad(xs[i])) { ys.push(xs[i]); «xs.splice(i, 1)»; }'),
      messageId: 'skips',
      rewrites: [
        [
          'decision',
          array('for (let i = 0; i < xs.length; i++) if (bad(xs[i])) { ys.push(xs[i]); xs.splice(i--, 1); }'),
        ],
      ],
    },
    {
      code: emitter('emit() { this.ls.forEach((l) => { l(); «this.off(l)»; }); }'),
      messageId: 'skips',
      message: 'through `this.ls.splice(i, 1)`',
      rewrites: [['decision', emitter('emit() { Array.from(this.ls).forEach((l) => { l(); this.off(l); }); }')]],
    },
    { code: array('xs.forEach((x, i) => { if (x === ys[i]) «xs.splice(i, 1)»; });'), messageId: 'skips', rewrites: [] },
    ...each(
      'skips',
      array('for (const x of xs) if (bad(x)) «xs.splice(xs.indexOf(x), 1)»;'),
      array('for (const [i, x] of xs.entries()) if (bad(x)) «xs.splice(i, 1)»;'),
      array('for (const i in xs) if (bad(xs[i])) «xs.splice(Number(i), 1)»;'),
      array('const alias = xs; for (const x of xs) if (bad(x)) «alias.shift()»;'),
      array('xs.forEach((x, i, all) => { if (bad(x)) { «all.splice(i, 1)»; return; } });'),
      array('let i = 0; while (i < xs.length) { if (bad(xs[i])) «xs.splice(i, 1)»; i += 1; }'),
      array('for (let i = 0, n = xs.length; i < n; i++) if (bad(xs[i])) { «xs.splice(i, 1)»; n--; }'),
      array('for (let i = 0; i < xs.length; i++) switch (xs[i]) { case 0: «xs.splice(i, 1)»; break; }'),
      array('for (let i = 0; i < xs.length; i++) if (bad(xs[i])) { xs[i] = xs[xs.length - 1]; «xs.pop()»; }'),
      array(
        'const drop = (at: number) => xs.splice(at, 1); for (let i = 0; i < xs.length; i++) if (bad(xs[i])) «drop(i)»;',
      ),
      emitter('clear() { this.ls.forEach(«this.off», this); }'),
      emitter(
        'once(l: () => void) { this.off(l); } emit() { const { ls } = this; for (const l of ls) «this.once(l)»; }',
      ),
      'export class N { parent?: N; kids: N[] = []; detach() { this.parent?.kids.splice(this.parent.kids.indexOf(this), 1); } clear() { for (const kid of this.kids) «kid.detach()»; } }',
      'export function f(by: Map<string, number[]>) { const xs = by.get("a") ?? []; for (const x of xs) «by.get("a")!.shift()»; }',
    ),
    {
      code: `import { pull } from './pull';\n${array('for (const x of xs) if (bad(x)) «pull(xs, x)»;')}`,
      files: { 'pull.ts': 'export function pull<T>(list: T[], item: T) { list.splice(list.indexOf(item), 1); }' },
      messageId: 'skips',
    },
    {
      code: 'export function f(xs) { for (var i = 0; i < xs.length; i++) if (!xs[i]) «xs.splice(i, 1)»; }',
      js: true,
      messageId: 'skips',
    },
    {
      code: 'function E() { this.ls = []; }\nE.prototype.off = function (l) { this.ls.splice(this.ls.indexOf(l), 1); };\nE.prototype.emit = function () { var self = this; this.ls.forEach(function (l) { «self.off(l)»; }); };',
      js: true,
      messageId: 'skips',
    },
    ...each(
      'repeats',
      array('for (const x of xs) if (bad(x)) «xs.unshift(0)»;'),
      array('for (let i = 0; i < xs.length; i++) if (bad(xs[i])) «xs.splice(i, 0, 0)»;'),
    ),
    ...each('reorders', array('for (const x of xs) if (bad(x)) «xs.sort((a, b) => a - b)»;')),
    ...each(
      'endsEarly',
      array('for (let i = 0; i < xs.length; i++) bad(«xs.shift()»!);'),
      array('for (let i = 0; i < xs.length; i++) bad(«xs.pop()»!);'),
    ),
    ...each('grows', array('for (const x of xs) «xs.push(-x)»;')),
    ...each(
      'readds',
      map('for (const k of s) if (k && s.delete(k)) «s.add(k)»;'),
      map('for (const [k] of m) { m.delete(k); «m.set(k, 0)»; }'),
      map('s.forEach((k) => { s.delete(k); «s.add(k.trim())»; });'),
      map('m.forEach((v, k) => { if (v > 0) { m.delete(k); «m.set(k, v)»; } });'),
      map(
        'const touch = (key: string) => { const v = m.get(key)!; m.delete(key); m.set(key, v); }; for (const k of m.keys()) «touch(k)»;',
      ),
    ),
    ...each(
      'live',
      dom('for (const k of url.searchParams.keys()) if (k) «url.searchParams.delete(k)»;'),
      dom('const p = url.searchParams; p.forEach((_, k) => «p.delete(k)»);'),
      dom('for (const child of el.children) «child.remove()»;'),
      dom('el.childNodes.forEach((child) => «to.appendChild(child)»);'),
      dom(
        'const all = document.getElementsByTagName("p"); for (let i = 0; i < all.length; i++) «all[i].parentNode!.removeChild(all[i])»;',
      ),
      dom('for (const on of el.getElementsByClassName("on")) «on.classList.remove("on")»;'),
      dom('for (const { name } of el.attributes) «el.removeAttribute(name)»;'),
      dom('for (let i = 0; i < localStorage.length; i++) «localStorage.removeItem(localStorage.key(i)!)»;'),
    ),
    ...each(
      'throws',
      sorted('for (const [k, v] of m) if (v) «m.delete(k)»;'),
      sorted('for (const k of m.keys()) «m.set(k + 1, 0)»;'),
    ),
    ...[
      'if (t.twin) «xs.splice(xs.indexOf(t.twin), 1)»;',
      'const { twin } = t; if (twin) «xs.splice(xs.indexOf(twin), 1)»;',
      'if (t.twin) xs.push(t.twin); if (t.done) «xs.splice(xs.indexOf(t), 1)»;',
    ].map((body) => ({
      code: tasks(`for (const t of xs) { ${body} }`),
      messageId: 'skips',
      rewrites: [['decision', tasks(`for (const t of Array.from(xs)) { ${body.replace(/[«»]/g, '')} }`)]] as [
        ['decision', string],
      ],
    })),
    {
      code: array(
        'const isRepeated = (x: number) => xs.indexOf(x) !== xs.lastIndexOf(x); for (let i = 0; i < xs.length; i++) if (isRepeated(xs[i])) «xs.splice(i, 1)»;',
      ),
      messageId: 'skips',
      rewrites: [
        [
          'decision',
          array(
            'const isRepeated = (x: number) => xs.indexOf(x) !== xs.lastIndexOf(x); for (let i = 0; i < xs.length; i++) if (isRepeated(xs[i])) xs.splice(i--, 1);',
          ),
        ],
      ],
    },
    {
      code: array(
        'for (let i = 0; i < xs.length; i++) { setTimeout(() => ys.push(i)); if (bad(xs[i])) «xs.splice(i, 1)»; }',
      ),
      messageId: 'skips',
      rewrites: [],
    },
    {
      code: 'export function f(xs, id) { for (let i = 0; i < xs.length; i++) if (xs[i].id === id) «xs.splice(i, 1)»; }',
      js: true,
      strictness: 'strict',
      messageId: 'skips',
    },
    {
      code: 'export class C { xs = []; drop(at) { this.xs.splice(at, 1); } f() { for (let i = 0; i < this.xs.length; i++) if (this.xs[i].dead) «this.drop(i)»; } }',
      js: true,
      messageId: 'skips',
    },
    {
      code: 'export class C { xs = []; all() { return this.xs; } drop(x) { this.xs.splice(this.xs.indexOf(x), 1); } f() { for (const x of this.all()) «this.drop(x)»; } }',
      js: true,
      messageId: 'skips',
    },
    {
      code: 'export function f(xs) { for (let i = 0, n = xs.length; i < n; i++) if (xs[i].dead) { «xs.splice(i, 1)»; i--; } }',
      js: true,
      messageId: 'overruns',
    },
    {
      code: 'export function f(xs) { for (const x of xs) if (x.dead) «arrayRemove(xs, x)»; }',
      js: true,
      messageId: 'skips',
    },
    {
      code: 'export class C { xs = []; remove(x) { Kit.removeItem(this.xs, x); } f() { for (let i = 0; i < this.xs.length; i++) «this.remove(this.xs[i])»; } }',
      js: true,
      messageId: 'skips',
    },
    {
      code: 'export class A { xs: number[] = []; get all() { return this.xs; } drop(x: number) { this.xs.splice(this.xs.indexOf(x), 1); } clear() { for (const x of this.all) «this.drop(x)»; } }',
      messageId: 'skips',
    },
    {
      code: 'export class A { by: Record<string, number[]> = {}; off(key: string, x: number) { const l = this.by[key]; l.splice(l.indexOf(x), 1); } clear(name: string) { for (const x of this.by[name]) «this.off(name, x)»; } }',
      messageId: 'skips',
    },
    {
      code: 'interface N { up: N; kids: N[] } function cut(n: N) { n.up.kids.splice(n.up.kids.indexOf(n), 1); } export function f(n: N) { for (const kid of n.kids) «cut(kid)»; }',
      messageId: 'skips',
    },
    {
      code: 'function strip(from: Element, name: string) { from.removeAttribute(name); } export function f(el: Element) { for (const { name } of el.attributes) «strip(el, name)»; }',
      messageId: 'live',
    },
  ],
});
