import { sharedTrait, collate, convert, isTruthy, toPrimitive } from './operators.js';
import type { Run } from './model.js';
import { computed, isMissing, type Primitive, type Value } from './values.js';

const parse = (content: Primitive): number => (isMissing(content) || content === '' ? NaN : Number(content));

const conversions = new Map<string, (content: Primitive) => Primitive>([
  ['Number', Number],
  ['BigInt', Number],
  ['String', String],
  ['parseInt', parse],
  ['parseFloat', parse],
  ['Number.parseInt', parse],
  ['Number.parseFloat', parse],
  ['Date.parse', parse],
]);

const numberTests = new Map<string, (content: Primitive) => boolean>([
  ['isNaN', (content): boolean => Number.isNaN(Number(content))],
  ['isFinite', (content): boolean => Number.isFinite(Number(content))],
  ['Number.isNaN', Number.isNaN],
  ['Number.isFinite', Number.isFinite],
]);

const mathFunctions = new Map<string, (...values: number[]) => number>([
  ['Math.sign', Math.sign],
  ['Math.abs', Math.abs],
  ['Math.min', Math.min],
  ['Math.max', Math.max],
  ['Math.round', Math.round],
  ['Math.floor', Math.floor],
  ['Math.ceil', Math.ceil],
  ['Math.trunc', Math.trunc],
]);

/** The result of a global function that the prover has a model of. */
export function callGlobal(run: Run, name: string, args: readonly Value[]): Value | undefined {
  if (args.length === 0) return undefined;
  const [first] = args;
  const conversion = conversions.get(name);
  // These read a date, or the digits that a text starts with.
  if (/parse/.test(name)) first.key?.noteUse('parsed');
  if (conversion) return convert(run, first, conversion);
  if (name === 'Boolean') return computed(isTruthy(first), name, [first]);
  if (name === 'Array.isArray') return sharedTrait(run, `${name}(${first.shape})`);
  const test = numberTests.get(name);
  if (test) {
    const primitive = toPrimitive(run, first);
    primitive.key?.noteUse('nan');
    return computed(test(primitive.content), name, [primitive]);
  }
  const math = mathFunctions.get(name);
  return math && computed(math(...args.map((argument) => Number(toPrimitive(run, argument).content))), name, args);
}

/** The result of a method that the prover has a model of. */
export function callMethod(run: Run, receiver: Value, name: string, args: readonly Value[]): Value | undefined {
  if (name === 'localeCompare' && args.length > 0) return collate(run, receiver, args[0]);
  if (args.length > 0) return undefined;
  if (name === 'getTime' || name === 'valueOf') return toPrimitive(run, receiver);
  return name === 'toString' && receiver.key?.traits.kind !== 'object' ? convert(run, receiver, String) : undefined;
}

/** Whether the method shows that its result is made of words, not digits, even where there are no types. */
export function isTextMethod(name: string | undefined): boolean {
  return name !== undefined && /^to(Locale)?(Lower|Upper)Case$|^to(ISO|UTC|Date|LocaleDate)String$/.test(name);
}
