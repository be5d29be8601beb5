import { libraryName } from '../compiler/imports.js';
import { type Model, type Models, modelsOf } from './model.js';

const maps = { callback: 'mapping', passesIndex: true } as const;
const tests = { callback: 'predicate', passesIndex: true } as const;
const keyed = { callback: 'key', passesIndex: true } as const;
const looksUp = { returns: 'index', seeks: 'equal', notFound: -1 } as const;

/** One entry for a maximum and one for its twin. */
function extrema(max: string, min: string, model: Model): Record<string, Model> {
  return { [max]: { ...model, seeks: 'max' }, [min]: { ...model, seeks: 'min' } };
}

/** What lodash and es-toolkit agree on. */
const toolkit: Record<string, Model> = {
  'clone cloneDeep': { returns: 'copy' },
  'compact difference without': { returns: 'filter' },
  'drop tail takeRight': { returns: 'shift' },
  'take dropRight initial': { returns: 'prefix' },
  flatten: { returns: 'flatten' },
  flatMap: { ...maps, returns: 'flatten' },
  'orderBy sortBy': { returns: 'sort', callback: 'key', order: 'natural' },
  pull: { mutates: 'removes', seeks: 'equal' },
  remove: { ...tests, mutates: 'removes', seeks: 'match' },
  'sum mean': { returns: 'total' },
  uniq: { returns: 'dedupe' },
  uniqBy: { returns: 'dedupe', callback: 'key' },
};

const lodashOnly: Record<string, Model> = {
  ...extrema('max', 'min', { returns: 'value', nan: 'skips', empty: 'undefined' }),
  ...extrema('maxBy', 'minBy', { returns: 'element', callback: 'key', nan: 'skips', empty: 'undefined' }),
  concat: { returns: 'extend' },
  'each forEach': { callback: 'visitor', passesIndex: true },
  'entries toPairs': { returns: 'entries' },
  'every some': { ...tests, returns: 'boolean', seeks: 'match' },
  'filter reject': { ...tests, returns: 'filter' },
  find: { ...tests, returns: 'element', seeks: 'match', notFound: 'undefined' },
  findIndex: { ...tests, returns: 'index', seeks: 'match', notFound: -1 },
  findLastIndex: { ...tests, returns: 'index', seeks: 'match', notFound: -1, isBackwards: true },
  includes: { returns: 'boolean', seeks: 'equal' },
  indexOf: looksUp,
  keys: { returns: 'keys' },
  lastIndexOf: { ...looksUp, isBackwards: true },
  map: { ...maps, returns: 'map' },
  fill: { mutates: 'overwrites', positions: [1, 2] },
  'pullAll pullAllBy pullAllWith': { mutates: 'removes', seeks: 'equal' },
  pullAt: { mutates: 'removes', positions: [0] },
  reduce: { callback: 'reducer', passesIndex: true, empty: 'undefined' },
  reverse: { mutates: 'reorders', returns: 'reverse' },
  slice: { returns: 'shift', positions: [0, 1] },
  'sortedIndex sortedLastIndex sortedIndexBy sortedLastIndexBy': { returns: 'index', seeks: 'bound' },
  'sortedIndexOf sortedLastIndexOf': { returns: 'index', seeks: 'bound', notFound: -1 },
  toArray: { returns: 'copy' },
  values: { returns: 'values' },
};

export const lodash = modelsOf(toolkit, lodashOnly);

const sharedWithUnderscore =
  'clone compact difference without drop tail take initial flatten uniq each forEach every some filter reject find findIndex findLastIndex includes indexOf keys lastIndexOf map reduce sortedIndex toArray values'.split(
    ' ',
  );

/** Underscore's `max` takes a key, and gives the element. */
const underscore = modelsOf(
  Object.fromEntries([...lodash].filter(([name]) => sharedWithUnderscore.includes(name))),
  extrema('max', 'min', { ...keyed, returns: 'element', nan: 'skips' }),
  { sortBy: { ...keyed, returns: 'sort', order: 'natural' } },
);

const esToolkit = modelsOf(toolkit, extrema('maxBy', 'minBy', { ...keyed, returns: 'element', empty: 'undefined' }), {
  'pull pullAt': { mutates: 'removes' },
  uniqBy: { ...keyed, returns: 'dedupe' },
});

/** The collection comes last, and a callback gets no index. */
const ramda = modelsOf(extrema('max', 'min', { subject: 'arguments', returns: 'value' }), {
  'all any none': { subject: 1, callback: 'predicate', returns: 'boolean', seeks: 'match' },
  append: { subject: 1, returns: 'extend' },
  chain: { subject: 1, callback: 'mapping', returns: 'flatten' },
  'drop takeLast': { subject: 1, returns: 'shift' },
  'filter reject': { subject: 1, callback: 'predicate', returns: 'filter' },
  find: { subject: 1, callback: 'predicate', returns: 'element', seeks: 'match', notFound: 'undefined' },
  findIndex: { subject: 1, callback: 'predicate', returns: 'index', seeks: 'match', notFound: -1 },
  flatten: { returns: 'flatten' },
  forEach: { subject: 1, callback: 'visitor' },
  includes: { subject: 1, returns: 'boolean', seeks: 'equal' },
  indexOf: { ...looksUp, subject: 1 },
  keys: { returns: 'keys' },
  lastIndexOf: { ...looksUp, subject: 1, isBackwards: true },
  map: { subject: 1, callback: 'mapping', returns: 'map' },
  reduce: { subject: 2, callback: 'reducer' },
  reverse: { returns: 'reverse' },
  slice: { subject: 2, returns: 'shift', positions: [0, 1] },
  sort: { subject: 1, callback: 'comparator', returns: 'sort' },
  sortBy: { subject: 1, callback: 'key', returns: 'sort', order: 'natural' },
  'sum mean median': { returns: 'total' },
  tail: { returns: 'shift' },
  take: { subject: 1, returns: 'prefix' },
  uniq: { returns: 'dedupe' },
  values: { returns: 'values' },
});

const skipsNaN = { ...keyed, consumes: 'all', nan: 'skips' } as const;

const d3 = modelsOf(
  extrema('max', 'min', { ...skipsNaN, returns: 'value', empty: 'undefined' }),
  extrema('greatest', 'least', { ...skipsNaN, passesIndex: false, returns: 'element', empty: 'undefined' }),
  extrema('maxIndex', 'minIndex', { ...skipsNaN, returns: 'index', empty: -1 }),
  {
    'bisect bisectLeft bisectRight bisectCenter': { returns: 'index', seeks: 'bound' },
    filter: { ...tests, consumes: 'all', returns: 'filter' },
    map: { ...maps, consumes: 'all', returns: 'map' },
    reverse: { consumes: 'all', returns: 'reverse' },
    sort: { consumes: 'all', returns: 'sort', order: 'natural' },
    'sum fsum mean median variance deviation': { ...skipsNaN, returns: 'total' },
  },
);

const simpleStatistics = modelsOf(extrema('max', 'min', { returns: 'value', nan: 'propagates', empty: 'throws' }), {
  'sum mean average median variance': { returns: 'total' },
});

const jquery = modelsOf({ inArray: { ...looksUp, subject: 1 }, grep: { ...tests, returns: 'filter' } });

const radash = modelsOf(extrema('max', 'min', { returns: 'element', callback: 'key' }));

/** The methods of Immutable's collections, which never change their receiver. */
export const immutableMethods = modelsOf({
  'concat push add': { returns: 'extend' },
  'filter filterNot': { ...tests, returns: 'filter' },
  find: { ...tests, returns: 'element', seeks: 'match', notFound: 'undefined' },
  findIndex: { ...tests, returns: 'index', seeks: 'match', notFound: -1 },
  indexOf: looksUp,
  map: { ...maps, returns: 'map' },
  'pop take': { returns: 'prefix' },
  reverse: { returns: 'reverse' },
  'shift skip unshift': { returns: 'shift' },
  'delete remove': { returns: 'filter' },
  sort: { returns: 'sort', callback: 'comparator', order: 'natural' },
  sortBy: { ...keyed, returns: 'sort', order: 'natural' },
  'toArray toList': { returns: 'copy' },
});

const extremum = { consumes: 'all', nan: 'propagates', empty: 'throws' } as const;
const finds = { ...tests, returns: 'index', seeks: 'match', notFound: 'undefined' } as const;

const library = modelsOf(
  extrema('max', 'min', { ...extremum, returns: 'value' }),
  extrema('maxOf', 'minOf', { ...extremum, ...keyed, returns: 'value' }),
  extrema('maxBy', 'minBy', { ...extremum, ...keyed, returns: 'element' }),
  extrema('indexOfMax', 'indexOfMin', { ...extremum, ...keyed, consumes: undefined, returns: 'index' }),
  {
    'add pushLast': { mutates: 'appends' },
    extrema: extremum,
    'extremaOf findMax findMin': { ...extremum, ...keyed },
    findAllIndices: tests,
    findFirstIndex: finds,
    findLastIndex: { ...finds, isBackwards: true },
    'findNextIndex findPreviousIndex': { returns: 'index', notFound: 'undefined' },
    'greatestBy leastBy': { consumes: 'all', returns: 'sort' },
    keys: { returns: 'keys' },
    'lowerBound upperBound': { returns: 'index', seeks: 'bound' },
    map: { ...maps, consumes: 'lazily', returns: 'map' },
    mapToArray: { ...maps, consumes: 'all', returns: 'map' },
    mapToSet: { ...maps, consumes: 'all', returns: 'dedupe' },
    median: { ...extremum, returns: 'total' },
    'popLast popAny': { mutates: 'pops', returns: 'element' },
    popFirst: { mutates: 'removes', returns: 'element' },
    pushFirst: { mutates: 'inserts' },
    quantile: { consumes: 'all', returns: 'total' },
    removeAt: { mutates: 'removes', positions: [0] },
    removeFirst: { mutates: 'removes', seeks: 'equal' },
    removeWhere: { ...tests, mutates: 'removes', seeks: 'match' },
    skipNaN: { consumes: 'lazily', returns: 'filter' },
    sortBy: { mutates: 'reorders', returns: 'sort', callback: 'key', order: 'natural' },
    sortNumbers: { mutates: 'reorders', returns: 'sort', order: 'natural' },
    sum: { consumes: 'all', returns: 'total', nan: 'propagates', empty: 0 },
    take: { consumes: 'lazily', returns: 'prefix' },
    toArray: { consumes: 'all', returns: 'copy' },
    toSortedBy: { consumes: 'all', returns: 'sort', callback: 'key', order: 'natural' },
    toSortedNumbers: { consumes: 'all', returns: 'sort', order: 'natural' },
    values: { returns: 'values' },
    withIndices: { consumes: 'lazily', returns: 'copy' },
  },
);

export const modelsByPackage: ReadonlyMap<string, Models> = new Map([
  [libraryName, library],
  ['lodash', lodash],
  ['lodash-es', lodash],
  ['underscore', underscore],
  ['es-toolkit', esToolkit],
  ['ramda', ramda],
  ['d3', d3],
  ['d3-array', d3],
  ['simple-statistics', simpleStatistics],
  ['jquery', jquery],
  ['radash', radash],
  ['radashi', radash],
]);

/** The packages that a script tag leaves in these globals. */
export const packageByGlobal: ReadonlyMap<string, string> = new Map([
  ['_', 'lodash'],
  ['d3', 'd3'],
  ['R', 'ramda'],
  ['$', 'jquery'],
  ['jQuery', 'jquery'],
]);
