// Thrown thousands of times in one proof, so each is made once: a stack trace costs more than an evaluation.

/** The comparator does something that the prover has no model of. The case proves nothing. */
export const unsupported = new Error('The prover has no model of this code.');

/** The comparator rejects this input on purpose. */
export const rejected = new Error('The comparator throws on this input.');

/** The comparator reads a member of a missing value, though it tests that key elsewhere. */
export const crashed = new Error('The comparator reads a member of a missing value.');

/** The prover has learnt of an outcome that it had left out, and must start again. */
export const learnt = new Error('The outcomes of a key have changed.');
