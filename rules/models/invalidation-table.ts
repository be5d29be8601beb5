/**
 * What the library's containers do to saved positions: tokens, cursors and running iterators.
 * `no-stale-token` reads this data, and a test holds the containers and docs/containers.md to it.
 */

/** `always` holds for every call that finds something to change: popping an empty container invalidates nothing. */
export type Invalidation = 'always' | 'when it adds or removes' | 'never';

/** How a method hands out a position. The position is fresh even if the same call invalidated all others. */
export type PositionResult =
  | 'token'
  | 'token or undefined'
  /** `[from, to]` */
  | 'token pair'
  /** `{ isNew, token }` */
  | 'token property'
  | 'cursor';

export interface PositionContract {
  /** Every method that changes the container. A method that is not listed only reads. */
  readonly changes: Readonly<Record<string, Invalidation>>;
  readonly handsOut: Readonly<Record<string, PositionResult>>;
  /** The argument positions at which a stale or foreign token throws. */
  readonly takesTokens: Readonly<Record<string, readonly number[]>>;
  /** Methods that tell whether a position is usable, and never throw. */
  readonly asksValidity: readonly string[];
}

export type ContainerName = 'SortedMap' | 'SortedSet' | 'SortedMultiMap' | 'OrderedMap' | 'OrderedSet' | 'SortedArray';

/** The names of the library's position types. */
export const positionTypeNames = { token: 'Token', cursor: 'Cursor' } as const;

const removals = {
  delete: 'when it adds or removes',
  deleteAt: 'always',
  popFirst: 'always',
  popLast: 'always',
  clear: 'always',
} as const;

const mapChanges = {
  set: 'when it adds or removes',
  insert: 'when it adds or removes',
  getOrInsert: 'when it adds or removes',
  getOrInsertComputed: 'when it adds or removes',
  setAt: 'never',
  ...removals,
} as const;

const setChanges = {
  add: 'when it adds or removes',
  insert: 'when it adds or removes',
  popAny: 'always',
  ...removals,
} as const;

const sortedChanges = { deleteRange: 'when it adds or removes' } as const;

/** A push moves a key that is already there, so it invalidates even when the size stays. */
const pushes = { pushFirst: 'always', pushLast: 'always' } as const;

const handsOut = {
  firstToken: 'token',
  lastToken: 'token',
  beforeStartToken: 'token',
  pastEndToken: 'token',
  tokenOf: 'token or undefined',
  tokenAtRank: 'token or undefined',
  advance: 'token',
  deleteAt: 'token',
  insert: 'token property',
  cursor: 'cursor',
} as const;

const sortedHandsOut = {
  ...handsOut,
  lowerBound: 'token',
  upperBound: 'token',
  floorToken: 'token',
  ceilingToken: 'token',
  equalRange: 'token pair',
} as const;

const setTakesTokens = {
  hasAt: [0],
  keyAt: [0],
  valueAt: [0],
  entryAt: [0],
  rankAt: [0],
  deleteAt: [0],
  advance: [0],
  cursor: [0],
  distance: [0, 1],
  compareTokens: [0, 1],
  between: [0, 1],
} as const;

const mapTakesTokens = { ...setTakesTokens, setAt: [0] } as const;

const asksValidity = ['isValid'] as const;

export const invalidationTable: Readonly<Record<ContainerName, PositionContract>> = {
  SortedMap: {
    changes: { ...mapChanges, ...sortedChanges },
    handsOut: sortedHandsOut,
    takesTokens: mapTakesTokens,
    asksValidity,
  },
  SortedSet: {
    changes: { ...setChanges, ...sortedChanges },
    handsOut: sortedHandsOut,
    takesTokens: setTakesTokens,
    asksValidity,
  },
  SortedMultiMap: {
    changes: {
      add: 'always',
      insert: 'always',
      set: 'when it adds or removes',
      deleteEntry: 'when it adds or removes',
      setAt: 'never',
      ...removals,
      ...sortedChanges,
    },
    handsOut: sortedHandsOut,
    takesTokens: mapTakesTokens,
    asksValidity,
  },
  OrderedMap: { changes: { ...mapChanges, ...pushes }, handsOut, takesTokens: mapTakesTokens, asksValidity },
  OrderedSet: { changes: { ...setChanges, ...pushes }, handsOut, takesTokens: setTakesTokens, asksValidity },
  // Its positions are plain indices, so only its iterators are checked.
  SortedArray: {
    changes: {
      add: 'always',
      addAll: 'when it adds or removes',
      truncateAbove: 'when it adds or removes',
      popAny: 'always',
      ...removals,
      ...sortedChanges,
    },
    handsOut: {},
    takesTokens: {},
    asksValidity: [],
  },
};

export interface CursorContract extends PositionContract {
  /** Methods and properties that throw on a stale cursor. */
  readonly needsFreshCursor: readonly string[];
  /** Methods after which this cursor is fresh, whatever they did to other positions. */
  readonly leavesCursorFresh: readonly string[];
}

/** A cursor's own members. `changes` act on the container that the cursor came from. */
export const cursorContract: CursorContract = {
  changes: { delete: 'always', setValue: 'never' },
  handsOut: { token: 'token' },
  takesTokens: { moveTo: [0] },
  asksValidity,
  needsFreshCursor: ['next', 'previous', 'key', 'value', 'setValue', 'delete', 'token'],
  leavesCursorFresh: ['delete', 'moveTo'],
};
