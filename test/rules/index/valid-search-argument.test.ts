import rule from '../../../rules/index/valid-search-argument.js';
import { testRule } from '../rule-cases.js';
import { typed, untyped } from './samples.js';

testRule(rule, {
  valid: [
    typed("use(xs.indexOf(n) > -1, text.includes('a', 2), xs.some((x) => x !== x));"),
    typed("use([true].includes(n > 0), ['text', 'html'].includes('text'), text.includes(text || 'a'));"),
    typed('rows.some((one) => (one.id = 0));'),
    typed('const set = { includes: () => true }; use(set.includes());'),
    { code: untyped('use(rows.filter((_) => n > 0), rows.find((one) => use()));'), js: true },
  ],
  invalid: [
    { code: untyped('use(«text.indexOf()» > -1);'), js: true, messageId: 'nothing' },
    {
      code: untyped('if («xs.indexOf(n > -1)») use(n);'),
      js: true,
      messageId: 'comparison',
      rewrites: [['decision', untyped('if (xs.indexOf(n) > -1) use(n);')]],
    },
    { code: untyped("use(«text.includes('a' || 'b')»);"), js: true, messageId: 'several' },
    { code: untyped("use(«text.includes('a', 'b')»);"), js: true, messageId: 'several' },
    { code: typed('use(rows.findIndex((row) => «row === row»));'), messageId: 'itself' },
    { code: typed('use(rows.find((one) => «one.id === one.id»));'), messageId: 'itself' },
    {
      code: typed('use(rows.find((one) => «one.id = n»));'),
      messageId: 'assigns',
      rewrites: [['decision', typed('use(rows.find((one) => one.id === n));')]],
    },
    {
      code: typed("const sides = ['left', 'top']; use(«sides.indexOf('text')»);"),
      messageId: 'quoted',
      rewrites: [['decision', typed("const sides = ['left', 'top']; use(sides.indexOf(text));")]],
    },
    { code: untyped('use(rows.find((one) => «row.id === n»));'), js: true, messageId: 'ignored' },
  ],
});
