import rule from '../../../rules/iterator/no-shared-loop-variable.js';
import { testRule } from '../rule-cases.js';

const js = (body: string) => ({ code: `export async function f(xs, out) { ${body} }`, js: true });
const counting = (body: string) => js(`for (var i = 0; i < xs.length; i++) { ${body} }`);

testRule(rule, {
  valid: [
    js('for (let i = 0; i < xs.length; i++) setTimeout(() => use(i));'),
    js('for (const x of xs) out.push(() => x);'),
    counting('out.filter(function (y) { return y === xs[i]; });'),
    counting('(function (i) { setTimeout(function () { use(i); }); })(i);'),
    counting('await xs[i].load().then(() => use(i));'),
    counting('if (xs[i].on) { setTimeout(() => use(i)); break; }'),
    counting('out.current = function () { return i; }; out.run();'),
    counting('var limit = out.limit; setTimeout(() => use(limit));'),
    js('var left = 0; for (const x of xs) { left++; x.on("end", () => --left); }'),
    js('for (const x of xs) { var done = x.done; x.on("end", () => { done = true; }); }'),
  ],
  invalid: [
    {
      ...counting('setTimeout(function () { use(xs[«i»], i); });'),
      messageId: 'shared',
      rewrites: [
        ['decision', js('for (let i = 0; i < xs.length; i++) { setTimeout(function () { use(xs[i], i); }); }').code],
      ],
    },
    { ...js('for (var i = 0; i < 3; i++) out.push(() => «i»); return i;'), messageId: 'shared', rewrites: [] },
    ...[
      counting('var x = xs[i]; x.onclick = function () { use(«x»); };'),
      counting('xs[i].load().then(function () { out.splice(«i», 1); });'),
      counting('out.push({ label: xs[i], run: function () { return «i»; } });'),
      counting('var handle = function () { use(«i»); }; xs[i].addEventListener("click", handle);'),
      counting('fs.stat(xs[i], function (err, stats) { use(«i», stats); });'),
      counting('(async () => { use(i); await xs.ready; use(«i»); })();'),
      js('let name; for (name of xs) out[name] = function () { return «name»; };'),
      js('for (var key in xs) out[key] = () => xs[«key»];'),
      js('let i = 0; while (i < 3) { setTimeout(() => use(«i»)); i++; }'),
    ].map((item) => ({ ...item, messageId: 'shared' })),
  ],
});
