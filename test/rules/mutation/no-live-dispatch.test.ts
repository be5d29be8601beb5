import rule from '../../../rules/mutation/no-live-dispatch.js';
import { type Case, testRule } from '../rule-cases.js';
import { each, js, rewriting } from './cases.js';

const emitter = (body: string, off = 'this.ls.splice(this.ls.indexOf(l), 1);') =>
  `export class E { ls: (() => void)[] = []; off(l: () => void) { ${off} } emit() { ${body} } }`;
const table = (body: string) =>
  js(
    `E.off = function (type, l) { var ls = this.by[type]; ls.splice(ls.indexOf(l), 1); }; E.emit = function (name) { ${body} };`,
  );
const strict = (item: string | Case): Case => ({
  ...(typeof item === 'string' ? { code: item } : item),
  strictness: 'strict',
});
const hidden =
  'const ls: (() => void)[] = []; function off(at: number) { ls.splice(at, 1); } export function emit() { for (const l of «ls») l(); off(0); }';

testRule(rule, {
  valid: [
    emitter('for (const l of this.ls) l();'),
    emitter('for (const l of [...this.ls]) l();'),
    emitter('const ls = this.ls.slice(); ls.forEach((l) => l());'),
    emitter('const ls = this.ls; this.ls = []; for (const l of ls) l();'),
    emitter('for (let i = this.ls.length - 1; i >= 0; i--) this.ls[i]();'),
    emitter('for (const l of this.ls) { l(); break; }'),
    emitter('for (const l of this.ls) setTimeout(() => l());'),
    emitter('for (const l of this.ls) l();', 'this.ls = this.ls.filter((other) => other !== l);'),
    js('export class G { drop(i) { this.kids.splice(i, 1); } draw() { for (const kid of this.kids) kid.draw(); } }'),
    hidden.replace(/[«»]/g, ''),
  ],
  invalid: [
    ...each(
      'skips',
      `export class Gate {
         private waiting: (() => void)[] = [];
         open() { «this.waiting».forEach((wake) => wake()); }
         wait(done: () => void) {
           const leave = () => { const at = this.waiting.indexOf(wake); if (at >= 0) this.waiting.splice(at, 1); };
           const wake = () => { leave(); done(); };
           this.waiting.push(wake);
         }
       }`,
    ),
    ...each(
      'skips',
      emitter('for (const l of «this.ls») { l(); if (l.length) this.off(l); }'),
      emitter(
        'for (const l of «this.ls») l(); } once(f: () => void) { const g = () => { this.off(g); f(); }; this.ls.push(g);',
      ),
      `const ls: (() => void)[] = [];
       export function on(l: () => void) { ls.push(l); return () => { ls.splice(ls.indexOf(l), 1); }; }
       export function once(f: () => void) { const stop = on(() => { stop(); f(); }); }
       export function emit() { for (const l of «ls») l(); }`,
    ),
    rewriting('skips', strict(emitter('for (const l of «this.ls») l();')), 'decision', 'this.ls.slice()'),
    ...each(
      'skips',
      ...[
        table('var ls = this.by[name]; for (var i = 0, l; (l = «ls»[i]); i++) l();'),
        table('for (var i in «this.by[name]») this.by[name][i]();'),
        emitter('«this.ls».forEach((l) => l());'),
        table('var ls = this.by[name] || []; for (var i = 0; i < «ls».length; i++) ls[i].handler.call(this);'),
        table('_.each(«this.by[name]», function (l) { l(); });'),
        js(
          'export class S { leave(o) { _.pull(this.observers, o); } tell() { for (const o of «this.observers») o.update(); } }',
        ),
        hidden,
      ].map(strict),
    ),
    ...each('overruns', emitter('for (let i = 0, n = «this.ls».length; i < n; i++) this.ls[i]();')),
    {
      code: 'export class E { off(t, f, once) { const l = once ? this.once[t] : this.all[t]; l.splice(l.indexOf(f), 1); } emit(t) { const l = this.all[t]; for (let i = 0, n = «l».length; i < n; i++) l[i](); } }',
      js: true,
      messageId: 'overruns',
    },
  ],
});
