import rule from '../../../rules/iterator/no-exit-from-foreach.js';
import { testRule } from '../rule-cases.js';

const typed = (body: string) => `export function f(xs: number[], out: number[]) { ${body} }`;
const js = (body: string) => ({ code: `export function f(xs, id) { ${body} }`, js: true });

testRule(rule, {
  valid: [
    typed('xs.forEach((x) => { if (x < 0) return; out.push(x); });'),
    typed('xs.forEach((x) => { if (x < 0) return false; out.push(x); }); return true;'),
    typed('xs.forEach((x) => { if (x > 0) return out.push(x); }); return null;'),
    typed('xs.forEach((x) => { out.push(x); return true; });'),
    js('_.each(xs, (x) => { if (x.id === id) { use(x); return false; } });'),
    js('xs.forEach((x) => { if (x.id === id) { use(x); return false; } });'),
  ],
  invalid: [
    { ...js('xs.forEach(function (x) { if (x.id === id) «return x;» }); return null;'), messageId: 'lostResult' },
    { code: typed('xs.forEach((x) => { if (x < 0) { «return false;» } }); return true;'), messageId: 'lostResult' },
    { code: typed('xs.forEach((x) => { if (x > 0) { out[0] = x; «return false;» } });'), messageId: 'noStop' },
  ],
});
