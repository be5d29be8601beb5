import { modelsOf, namesWhere } from './model.js';

const visits = { callback: 'visitor', passesIndex: true } as const;
const maps = { callback: 'mapping', passesIndex: true } as const;
const tests = { callback: 'predicate', passesIndex: true } as const;
const reduces = { callback: 'reducer', passesIndex: true } as const;
const findsElement = { ...tests, returns: 'element', seeks: 'match', notFound: 'undefined' } as const;
const findsIndex = { ...tests, returns: 'index', seeks: 'match', notFound: -1 } as const;
const looksUp = { returns: 'index', seeks: 'equal', notFound: -1 } as const;
const views = { keys: { returns: 'keys' }, values: { returns: 'values' }, entries: { returns: 'entries' } } as const;

/** Also those of typed arrays. */
export const arrayMethods = modelsOf(views, {
  at: { returns: 'element', notFound: 'undefined', positions: [0] },
  concat: { returns: 'extend' },
  copyWithin: { mutates: 'overwrites', positions: [0, 1, 2] },
  'every some': { ...tests, returns: 'boolean', seeks: 'match' },
  fill: { mutates: 'overwrites', positions: [1, 2] },
  filter: { ...tests, returns: 'filter' },
  find: findsElement,
  findIndex: findsIndex,
  findLast: { ...findsElement, isBackwards: true },
  findLastIndex: { ...findsIndex, isBackwards: true },
  flat: { returns: 'flatten' },
  flatMap: { ...maps, returns: 'flatten' },
  forEach: visits,
  includes: { returns: 'boolean', seeks: 'equal' },
  indexOf: looksUp,
  join: { returns: 'text' },
  lastIndexOf: { ...looksUp, isBackwards: true },
  map: { ...maps, returns: 'map' },
  pop: { mutates: 'pops', returns: 'element', empty: 'undefined' },
  push: { mutates: 'appends', returns: 'length' },
  reduce: { ...reduces, empty: 'throws' },
  reduceRight: { ...reduces, empty: 'throws', isBackwards: true },
  reverse: { mutates: 'reorders', returns: 'reverse' },
  shift: { mutates: 'removes', returns: 'element', empty: 'undefined' },
  'slice subarray': { returns: 'shift', positions: [0, 1] },
  sort: { mutates: 'reorders', returns: 'sort', callback: 'comparator', order: 'text' },
  splice: { mutates: 'resizes', positions: [0] },
  toReversed: { returns: 'reverse' },
  toSorted: { returns: 'sort', callback: 'comparator', order: 'text' },
  toSpliced: { returns: 'filter', positions: [0] },
  unshift: { mutates: 'inserts', returns: 'length' },
  with: { returns: 'extend', positions: [0] },
});

export const stringMethods = modelsOf({
  'at charAt': { returns: 'element', positions: [0] },
  concat: { returns: 'extend' },
  includes: { returns: 'boolean', seeks: 'equal' },
  'indexOf search': looksUp,
  lastIndexOf: { ...looksUp, isBackwards: true },
  'slice substring': { returns: 'shift', positions: [0, 1] },
  substr: { returns: 'shift', positions: [0] },
});

export const iteratorMethods = modelsOf({
  drop: { consumes: 'lazily', returns: 'shift' },
  'every some': { ...tests, consumes: 'search', returns: 'boolean', seeks: 'match' },
  filter: { ...tests, consumes: 'lazily', returns: 'filter' },
  find: { ...findsElement, consumes: 'search' },
  flatMap: { ...maps, consumes: 'lazily', returns: 'flatten' },
  forEach: { ...visits, consumes: 'all' },
  map: { ...maps, consumes: 'lazily', returns: 'map' },
  reduce: { ...reduces, consumes: 'all', empty: 'throws' },
  take: { consumes: 'lazily', returns: 'prefix' },
  toArray: { consumes: 'all', returns: 'copy' },
});

const keyed = {
  'clear delete': { mutates: 'entries' },
  forEach: visits,
  has: { returns: 'boolean', seeks: 'equal' },
} as const;

export const mapMethods = modelsOf(views, keyed, {
  get: { returns: 'element', notFound: 'undefined' },
  set: { mutates: 'entries' },
});

export const setMethods = modelsOf(views, keyed, { add: { mutates: 'entries' }, keys: { returns: 'values' } });

const typedArrays = ['Int8', 'Int16', 'Int32', 'Uint8', 'Uint8Clamped', 'Uint16', 'Uint32', 'Float32', 'Float64'].map(
  (name) => `${name}Array`,
);

/** By dotted name. A constructor is listed like a function. */
export const globalFunctions = modelsOf({
  [['Array', ...typedArrays].map((name) => `${name}.from`).join(' ')]: { ...maps, consumes: 'all', returns: 'map' },
  [['Map WeakMap WeakSet AggregateError URLSearchParams Headers Blob', ...typedArrays].join(' ')]: { consumes: 'all' },
  'Array.fromAsync Object.fromEntries Promise.all Promise.allSettled Promise.any Promise.race': { consumes: 'all' },
  'Iterator.from': { consumes: 'lazily', returns: 'copy' },
  'Map.groupBy Object.groupBy': { consumes: 'all', callback: 'key', passesIndex: true },
  'Math.max': { subject: 'arguments', returns: 'value', seeks: 'max', nan: 'propagates', empty: -Infinity },
  'Math.min': { subject: 'arguments', returns: 'value', seeks: 'min', nan: 'propagates', empty: Infinity },
  'Math.sumPrecise': { consumes: 'all', returns: 'total' },
  'Object.entries': { returns: 'entries' },
  'Object.keys': { returns: 'keys' },
  'Object.values': { returns: 'values' },
  Set: { consumes: 'all', returns: 'dedupe' },
  structuredClone: { returns: 'copy' },
});

/** Methods that call their first argument once for each element before they return. */
export const iterationMethods: ReadonlySet<string> = namesWhere(arrayMethods, ({ passesIndex }) => passesIndex);

/** Methods of an iterator that return another one over it. */
export const lazyHelpers: ReadonlySet<string> = namesWhere(iteratorMethods, ({ consumes }) => consumes === 'lazily');

/** Functions that throw unless their first argument holds. Untyped code has no `asserts` signature to go by. */
export const assertions: ReadonlySet<string | undefined> = new Set(['assert', 'invariant', 'ok']);
