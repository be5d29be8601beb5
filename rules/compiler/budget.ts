/** Limits that keep analysis linear in the size of a file. Past a limit, a rule stays silent. */
export const budget = {
  /** Aliases followed from one expression. */
  aliasDepth: 12,
  /** Calls followed from one call site. */
  callDepth: 5,
  /** Evaluation steps walked to answer one question about paths. */
  flowSteps: 4000,
  /** Earlier statements of one block that are searched for a guard. */
  guardStatements: 200,
  /** Walks of one iterator that are compared with each other. */
  walksOfOneIterator: 40,
  /** Calls that a value is followed into. Each level multiplies the uses to look at. */
  helperDepth: 2,
  /** Copies, aliases and calls traced back from one list. */
  lineageSteps: 32,
  /** Levels of properties searched for a Map or Set in a serialised value. */
  propertyDepth: 4,
  /** Cases of two elements that are tried on one comparator. */
  pairModels: 300,
  /** Cases of three elements that are tried on one comparator. */
  tripleModels: 600,
  /** Expressions evaluated in one call of a comparator. */
  comparatorSteps: 600,
  /** Functions searched for randomness from one comparator. */
  comparatorHelpers: 30,
  /** Named values that are tried for one key of a comparator. */
  keyOutcomes: 6,
  /** Cases in one proof, which starts again whenever it learns of another outcome. */
  proofModels: 1500,
  /** Expressions visited to find where one value comes from. */
  originSteps: 120,
  /** Operators and calls that are looked into to learn whether one value can be NaN. */
  operations: 12,
  /** Mentions of one name that are read to learn what is stored under it. */
  storeMentions: 300,
  /** Functions, one inside the other, through which an array is followed to a binary search. */
  searchWrappers: 3,
} as const;
