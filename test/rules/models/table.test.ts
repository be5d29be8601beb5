import * as d3 from 'd3-array';
import * as esToolkit from 'es-toolkit';
import { List } from 'immutable';
import jquery from 'jquery';
import { JSDOM } from 'jsdom';
import lodash from 'lodash';
import * as radash from 'radash';
import * as ramda from 'ramda';
import * as simpleStatistics from 'simple-statistics';
import * as underscore from 'underscore';
import { describe, expect, it } from 'vitest';
import * as library from '../../../lib/index.js';
import {
  arrayMethods,
  globalFunctions,
  iteratorMethods,
  mapMethods,
  setMethods,
  stringMethods,
} from '../../../rules/models/built-ins.js';
import { type Model, type Models, returnsList } from '../../../rules/models/model.js';
import { immutableMethods, modelsByPackage } from '../../../rules/models/packages.js';

type Call = (collection: any, args: unknown[]) => any;

const sample = [30, 4, 200, 4, 9];

/** The arguments that the model does not tell. */
const extraArguments: Record<string, unknown[]> = {
  'concat append push unshift add pushFirst pushLast fill': [7],
  'drop skip take takeRight takeLast dropRight delete': [2],
  'difference pullAll pullAllBy pullAllWith pullAt': [[4]],
  without: [4],
  'findNextIndex findPreviousIndex': [(x: number) => x === 4, 2],
  'greatestBy leastBy': [5, (x: number) => x],
  quantile: [0.5],
  'splice toSpliced': [1, 1],
  with: [1, 4],
};

function argumentsOf(name: string, model: Model, seen: unknown[][] = []): unknown[] {
  const spy =
    (fn: (...args: any[]) => unknown) =>
    (a: unknown, ...rest: unknown[]) => (seen.push([a, ...rest]), fn(a, ...rest));
  const callbacks = {
    visitor: () => [spy(() => undefined)],
    mapping: () => [spy((x) => x + 1)],
    predicate: () => [spy((x) => x === 4)],
    reducer: () => [spy((total, x) => total + x), 0],
    comparator: () => [(a: number, b: number) => a - b],
    key: () => [spy((x) => x)],
  };
  if (model.callback) return callbacks[model.callback]();
  const extra = Object.entries(extraArguments).find(([names]) => names.split(' ').includes(name))?.[1];
  return (
    extra ??
    (model.seeks === 'equal' || model.seeks === 'bound' ? [4] : (model.positions?.map((at) => 1 + 2 * at) ?? []))
  );
}

const ascending = (xs: any[]) => [...xs].sort((a, b) => a - b);
const isSubsequence = (part: unknown[], whole: unknown[]) =>
  whole.reduce((at: number, x) => at + Number(part[at] === x), 0) === part.length;

/** What each kind of list must be, given the sample. */
const lists: Record<string, (result: any[]) => boolean> = {
  copy: (result) => `${result}` === `${sample}`,
  values: (result) => `${result}` === `${sample}`,
  map: (result) => `${result}` === `${sample.map((x) => x + 1)}`,
  keys: (result) => `${result}` === '0,1,2,3,4',
  entries: (result) => `${result}` === `${[...sample.entries()]}`,
  filter: (result) => isSubsequence(result, sample),
  sort: (result) => [result, [...result].reverse()].some((order) => `${order}` === `${ascending(sample)}`),
  reverse: (result) => `${result}` === `${[...sample].reverse()}`,
  flatten: (result) => result.length === sample.length,
  dedupe: (result) => result.length === 4,
  prefix: (result) => result.length < 5 && result.every((x, at) => x === sample[at]),
  shift: (result) => result[0] !== sample[0],
  extend: (result) => result.length >= 5 && `${result.slice(0, 5)}` === `${sample}`,
};

const effects: Record<string, (after: number[]) => boolean> = {
  removes: (after) => after.length < 5 && isSubsequence(after, sample),
  inserts: (after) => `${after.slice(1)}` === `${sample}`,
  resizes: (after) => after.length !== 5,
  reorders: (after) => `${after}` !== `${sample}` && `${ascending(after)}` === `${ascending(sample)}`,
  appends: (after) => `${after.slice(0, -1)}` === `${sample}`,
  pops: (after) => `${after}` === `${sample.slice(0, -1)}`,
  overwrites: (after) => after.length === 5 && `${after}` !== `${sample}`,
};

function outcomeOf(run: () => unknown): unknown {
  try {
    return run() ?? 'undefined';
  } catch {
    return 'throws';
  }
}

function expectModel(name: string, model: Model, call: Call): void {
  const seen: unknown[][] = [];
  const args = argumentsOf(name, model, seen);
  const list = [...sample];
  const result = call(list, args);
  const elements = returnsList(model) ? [...result] : undefined;

  expect(model.mutates ? effects[model.mutates](list) : `${list}` === `${sample}`, `mutates: ${list}`).toBe(true);
  if (elements) expect(lists[model.returns!](elements), `returns: ${elements}`).toBe(true);
  if (model.returns === 'boolean') expect(result).toBeTypeOf('boolean');
  if (model.returns === 'total') expect(result).toBeTypeOf('number');
  if (model.returns === 'length') expect(result).toBe(list.length);
  if (model.returns === 'element' && !model.seeks) expect(sample).toContain(result);
  if (model.callback && model.callback !== 'comparator') {
    const index = seen[0][model.callback === 'reducer' ? 2 : 1];
    expect(index === (model.isBackwards ? 4 : 0), 'passesIndex').toBe(model.passesIndex ?? false);
  }

  const position = {
    max: 2,
    min: 1,
    equal: model.isBackwards ? 3 : 1,
    match: model.isBackwards ? 3 : 1,
    bound: undefined,
  }[model.seeks ?? 'bound'];
  if (position && model.returns === 'index') expect(result).toBe(position);
  if (position !== undefined && (model.returns === 'element' || model.returns === 'value'))
    expect(result).toBe(sample[position]);
  if (model.seeks === 'bound') expect(call([1, 2, 4, 8], args)).toBeOneOf([2, 3]);
  if (model.notFound) expect(outcomeOf(() => call([1], args))).toBe(model.notFound);
  if (model.empty !== undefined) expect(outcomeOf(() => call([], args.slice(0, 1)))).toBe(model.empty);
  if (model.order && model.callback !== 'key')
    expect([...call([10, 9], [])]).toEqual(model.order === 'text' ? [10, 9] : [9, 10]);
  if (model.nan && model.returns) {
    const isClean = (xs: number[]) => {
      const found = call(xs, args);
      return !Number.isNaN(model.returns === 'index' ? xs[found] : found);
    };
    const expected = { propagates: [false, false], skips: [true, true], sticks: [false, true] }[model.nan];
    expect(
      [
        [NaN, 1, 2],
        [1, NaN, 2],
      ].map(isClean),
      'nan',
    ).toEqual(expected);
  }
  if (model.consumes) {
    const iterator = sample.values();
    call(iterator, args);
    const left = [...iterator].length;
    if (model.consumes === 'search') expect(left).toBeLessThan(5);
    else expect(left, 'consumes').toBe(model.consumes === 'lazily' ? 5 : 0);
  }
}

function holdTo(title: string, models: Models, callOf: (name: string, model: Model) => Call | undefined): void {
  describe(title, () => {
    it.for([...models])('%s', ([name, model], { skip }) => {
      const call = callOf(name, model);
      if (call) expectModel(name, model, call);
      else skip('not in this version of Node');
    });
  });
}

function asFunction(fn: any, { subject = 0 }: Model): Call {
  if (subject === 'arguments')
    return (xs) => (fn.length === 2 && xs.length > 0 ? xs.reduce((a: number, b: number) => fn(a, b)) : fn(...xs));
  return (xs, args) => fn(...args.slice(0, subject), xs, ...args.slice(subject));
}

holdTo('Array', arrayMethods, (name) => (xs, args) => xs[name === 'subarray' ? 'slice' : name](...args));
holdTo(
  'Immutable',
  immutableMethods,
  (name) => (xs, args) => (List(xs) as any)[name === 'add' ? 'push' : name](...(name === 'remove' ? [2] : args)),
);
holdTo('Iterator', iteratorMethods, (name) =>
  name in [].values() ? (xs, args) => xs[Symbol.iterator]()[name](...args) : undefined,
);

const packages = {
  'collection-contracts': library,
  lodash,
  underscore,
  radash,
  jquery: jquery(new JSDOM().window),
  'es-toolkit': esToolkit,
  ramda,
  'd3-array': d3,
  'simple-statistics': simpleStatistics,
};
for (const [title, exports] of Object.entries<any>(packages)) {
  holdTo(title, modelsByPackage.get(title)!, (name, model) => {
    // es-toolkit takes its keys and values in a list.
    if (title !== 'es-toolkit') return asFunction(exports[name], model);
    if (name === 'pull') return (xs) => exports.pull(xs, [4]);
    return model.returns === 'sort' ? (xs, args) => exports[name](xs, args, ['asc']) : asFunction(exports[name], model);
  });
}

// These want pairs or parts, which the sample is not, or take their elements later.
const needOtherInput = /^(Weak|Map$|URL|Headers|Object\.fromEntries|Array\.fromAsync|Uint8|Int8)/;
holdTo('globals', new Map([...globalFunctions].filter(([name]) => !needOtherInput.test(name))), (name, model) => {
  const [owner, member] = name.split('.');
  const global = (globalThis as any)[owner];
  if (!member) return /^[A-Z]/.test(owner) ? (xs) => new global(xs) : (xs) => global(xs);
  return global?.[member] && asFunction(global[member].bind(global), model);
});

it.for([...stringMethods])('String %s', ([name, model]) => {
  const run = (...args: unknown[]) => ('abcb' as any)[name](...args);
  if (model.returns === 'index') expect([run('b'), run('z')]).toEqual([model.isBackwards ? 3 : 1, model.notFound]);
  else
    expect(run(model.positions ? 1 : 'b')).toBe(
      { element: 'b', shift: 'bcb', extend: 'abcbb', boolean: true }[model.returns as string],
    );
});

it.for([
  ...[...mapMethods].map((entry) => ['Map', ...entry] as const),
  ...[...setMethods].map((entry) => ['Set', ...entry] as const),
])('%s %s', ([kind, name, model]) => {
  const collection: any = kind === 'Map' ? new Map([[1, 2]]) : new Set([1]);
  const result = collection[name](model.callback ? () => undefined : name === 'delete' ? 1 : 5, 6);
  expect(collection.size !== 1).toBe(model.mutates === 'entries');
  const views = kind === 'Map' ? { keys: [1], values: [2], entries: [[1, 2]] } : { values: [1], entries: [[1, 1]] };
  if (returnsList(model)) expect([...result]).toEqual((views as any)[model.returns]);
  if (model.notFound) expect(result).toBeUndefined();
});
