import rule from '../../../rules/extremum/no-spread-extremum.js';
import { type InvalidCase, testRule } from '../rule-cases.js';

const rewritten = (
  type: string,
  from: string,
  to: string,
  kind: 'equivalent' | 'decision' = 'equivalent',
): InvalidCase => ({
  code: `export function f(xs: ${type}) { return «${from}»; }`,
  strictness: 'strict',
  messageId: 'spread',
  rewrites: [[kind, `export function f(xs: ${type}) { return ${to}; }`]],
});

testRule(rule, {
  valid: [
    'function f(xs: number[]) { return Math.max(...xs); }',
    'function f(xs: Float32Array, i: number) { return Math.max(...xs.subarray(i, i + 1024)); }',
    'function f(xs: Float32Array) { return Math.max(...xs.slice(-10)); }',
    'const rgb = new Uint8Array(3); Math.max(...rgb);',
    'const rgb = new Float32Array([1, 2, 3]); Math.max(...rgb);',
    'class A { bins = new Uint32Array(16 * 16); f() { return Math.max(...this.bins); } }',
    "function f(text: string) { return Math.max(...text.split('\\n').map((line) => line.length)); }",
    { code: 'Math.max(1, 2);', strictness: 'migration' },
    {
      code: 'function f(Math: { max(...xs: number[]): number }, xs: number[]) { return Math.max(...xs); }',
      strictness: 'migration',
    },
    { code: 'const f = (rgb: [number, number, number]) => Math.max(...rgb);', strictness: 'strict' },
  ],
  invalid: [
    rewritten('number[]', 'Math.max(...xs.slice(0, 9))', 'max(xs.slice(0, 9), { ifEmpty: -Infinity })', 'decision'),
    ...[
      ['if (xs.length === 0) return 0;', 'max(xs)'],
      ['if (!xs.length) return 0; xs.pop();', 'max(xs, { ifEmpty: -Infinity })'],
      ['if (xs.length > 3) return 0;', 'max(xs, { ifEmpty: -Infinity })'],
    ].map(([guard, to]): InvalidCase => ({
      code: `export function f(xs: number[]) { ${guard} return «Math.max(...xs)»; }`,
      strictness: 'strict',
      messageId: 'spread',
      rewrites: [['equivalent', `export function f(xs: number[]) { ${guard} return ${to}; }`]],
    })),
    {
      code: 'function f(canvas) { const { data } = canvas.getImageData(0, 0, 9, 9); return «Math.max(...data)»; }',
      js: true,
      messageId: 'bulk',
    },
    {
      code: "async function f(file: File) { return «Math.max(...(await file.text()).split(',').map(Number))»; }",
      messageId: 'bulk',
    },
    rewritten('number[]', 'Math.max(...xs)', 'max(xs, { ifEmpty: -Infinity })'),
    rewritten('Set<number>', 'Math.min(/* all */ ...xs,)', 'min(/* all */ xs, { ifEmpty: Infinity },)'),
    rewritten('Map<string, number>', 'Math.max(...xs.values())', 'max(xs.values(), { ifEmpty: -Infinity })'),
    rewritten('number[]', 'Math.max.apply(null, xs)', 'max(xs, { ifEmpty: -Infinity })'),
    rewritten('number[]', 'Math.max.call(Math, ...xs)', 'max(xs, { ifEmpty: -Infinity })'),
    rewritten('number[]', 'Math.max(0, ...xs)', 'max([0, ...xs])'),
    rewritten('any', 'Math.max(...xs.map(Number))', 'max(xs.map(Number), { ifEmpty: -Infinity })'),
    rewritten('any[]', 'Math.max(...xs)', 'max(xs, { ifEmpty: -Infinity })', 'decision'),
    rewritten(
      '(number | null)[]',
      'Math.max(...(xs as number[]))',
      'max((xs as number[]), { ifEmpty: -Infinity })',
      'decision',
    ),
    ...[
      'function f(audio: AudioBuffer) { return «Math.max(...audio.getChannelData(0))»; }',
      'function f(image: ImageData) { return «Math.min.apply(null, Array.from(image.data))»; }',
      'function f(xs: Float64Array) { const sizes = [...xs].map(Math.abs); return «Math.max(0, ...sizes)»; }',
      'const N = 1_000_000; const xs = Array.from({ length: N }, Math.random); «Math.max(...xs)»;',
      'const xs = new Array(1000 * 1000).fill(0); «Math.max(...xs)»;',
      'const xs: number[] = []; for (let i = 0; i < 5e5; i++) xs.push(i); «Math.max(...xs)»;',
    ].map((code) => ({ code, messageId: 'bulk' })),
    {
      code: "import { readFileSync } from 'node:fs'; const lines = readFileSync('log', 'utf8').split('\\n'); «Math.max(...lines.map(Number))»;",
      js: true,
      messageId: 'bulk',
    },
    {
      code: 'function f(text: string) { const xs: number[] = JSON.parse(text); return «Math.max(...xs)»; }',
      strictness: 'strict',
      messageId: 'spread',
      rewrites: [
        [
          'decision',
          'function f(text: string) { const xs: number[] = JSON.parse(text); return max(xs, { ifEmpty: -Infinity }); }',
        ],
      ],
    },
  ],
});
