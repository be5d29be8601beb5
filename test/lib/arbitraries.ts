import fc from 'fast-check';

export const seeded = { seed: 20_261, numRuns: 300 };

/** Small numbers, so that ties are common, and every special one. */
export const awkwardNumber = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -3, max: 3 }) },
  { weight: 2, arbitrary: fc.constantFrom(0, -0, Infinity, -Infinity, Number.MIN_VALUE) },
  { weight: 1, arbitrary: fc.constant(NaN) },
  { weight: 2, arbitrary: fc.double() },
);

export const awkwardNumbers = fc.array(awkwardNumber, { maxLength: 12 });

export function* oneShot<T>(elements: Iterable<T>) {
  yield* elements;
}

/** The result, or the name and position of the error, so that two calls can be compared either way. */
export function outcomeOf(action: () => unknown) {
  try {
    return { result: action() };
  } catch (error) {
    return { error: error.name, position: error.position };
  }
}
