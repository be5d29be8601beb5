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
} as const;
