/** Seeded numbers in [0, 1), so that every contender gets the same input. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function shuffled<T>(elements: readonly T[], seed: number): T[] {
  const random = seededRandom(seed);
  const result = elements.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    const element = result[i];
    result[i] = result[j];
    result[j] = element;
  }
  return result;
}
