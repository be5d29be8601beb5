/** A list made from another. Each element of a `copy`, `map`, `keys`, `values` or `entries` stands where its original did. */
export type ListResult =
  | 'copy'
  | 'map'
  | 'keys'
  | 'values'
  | 'entries'
  | 'filter'
  | 'sort'
  | 'reverse'
  | 'flatten'
  | 'dedupe'
  /** The first elements. */
  | 'prefix'
  /** The elements from a position on. */
  | 'shift'
  /** The elements where they stood, and others. */
  | 'extend';

export type SingleResult =
  /** A position in the collection. */
  | 'index'
  | 'element'
  /** What the callback gave for an element, or the element where there is no callback. */
  | 'value'
  | 'boolean'
  /** The new length. */
  | 'length'
  /** A sum, a mean or the like, to which each element counts. */
  | 'total'
  | 'text';

/** What a mutation does to the positions of an array's elements. */
export type ArrayEffect =
  /** Later elements move down. */
  | 'removes'
  /** Later elements move up. */
  | 'inserts'
  /** Later elements move by an amount that the arguments decide. */
  | 'resizes'
  | 'reorders'
  | 'appends'
  /** Drops the last element. */
  | 'pops'
  /** Drops all from some position on. */
  | 'truncates'
  | 'overwrites';

/** What a function does with a collection. A field is left out where it does not apply. */
export interface Model {
  /** Which argument is the collection, if not the receiver or the first. `arguments`: each is one element. */
  readonly subject?: number | 'arguments';
  /** `entries`: it adds to, or takes from, a Map or a Set. */
  readonly mutates?: ArrayEffect | 'entries';
  /** How much it takes of an iterator. `search` may stop early, but answers for the whole; `lazily` takes nothing yet. */
  readonly consumes?: 'all' | 'search' | 'part' | 'lazily';
  /** A function that mutates and returns a list returns the collection itself. */
  readonly returns?: ListResult | SingleResult;
  /** What the first of the other arguments is for. It is called before the function returns, unless that is lazy. */
  readonly callback?: 'visitor' | 'mapping' | 'predicate' | 'reducer' | 'comparator' | 'key';
  /** Whether the callback also gets the element's index or key. */
  readonly passesIndex?: boolean;
  /** `equal`: a given element. `match`: one that the callback accepts. `bound`: a place in sorted order. */
  readonly seeks?: 'equal' | 'match' | 'bound' | 'max' | 'min';
  readonly notFound?: -1 | 'undefined';
  readonly isBackwards?: boolean;
  /** How it orders elements when it is given no comparator. */
  readonly order?: 'text' | 'natural';
  /** `sticks`: a NaN wins if it comes first, and else loses. */
  readonly nan?: 'propagates' | 'skips' | 'sticks';
  /** What it gives for no elements. */
  readonly empty?: number | 'undefined' | 'throws';
  /** Which of the other arguments are positions in the collection. */
  readonly positions?: readonly number[];
}

export type Models = ReadonlyMap<string, Model>;

/** A key lists the names that share a model. A later entry replaces an earlier one. */
export function modelsOf(...tables: Readonly<Record<string, Model>>[]): Models {
  return new Map(
    tables
      .flatMap(Object.entries<Model>)
      .flatMap(([names, model]) => names.split(' ').map((name) => [name, model] as const)),
  );
}

const listResults: ReadonlySet<string | undefined> = new Set<ListResult>([
  'copy',
  'map',
  'keys',
  'values',
  'entries',
  'filter',
  'sort',
  'reverse',
  'flatten',
  'dedupe',
  'prefix',
  'shift',
  'extend',
]);

export function returnsList(model: Model): model is Model & { readonly returns: ListResult } {
  return listResults.has(model.returns);
}

export function namesWhere(models: Models, test: (model: Model) => unknown): Set<string> {
  return new Set([...models].filter(([, model]) => test(model)).map(([name]) => name));
}
