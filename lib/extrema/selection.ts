const SAMPLE_FROM = 600;

/**
 * The number that sorting would put at `rank`. Moves it there, with no greater one before it and no lesser one after.
 * There must be no NaN. Quickselect with Floyd and Rivest's pivots: expected O(n), and O(n log n) at worst.
 */
export function selectInPlace(numbers: Float64Array, rank: number): number {
  // An input that keeps defeating the choice of pivot is sorted instead.
  let roundsLeft = 2 * Math.log2(numbers.length) + 4;
  for (let low = 0, high = numbers.length - 1; low < high;) {
    if (roundsLeft-- < 0) return numbers.subarray(low, high + 1).sort()[rank - low];
    const pivot = pivotFor(numbers.subarray(low, high + 1), rank - low);
    const split = partition(numbers, low, high, pivot, 0);
    if (rank < split) {
      high = split - 1;
    } else if (split > low) {
      low = split;
    } else {
      // The pivot is the least, and may have many equals.
      low = partition(numbers, low, high, pivot, 1);
      if (rank < low) break;
    }
  }
  return numbers[rank];
}

/**
 * Moves the numbers below the pivot, and its equals if `withEquals` is 1, to the front, and returns where the rest start.
 * It has no branch on a comparison, which would be mispredicted half of the time.
 */
function partition(numbers: Float64Array, low: number, high: number, pivot: number, withEquals: 0 | 1): number {
  let split = low;
  for (let index = low; index <= high; index++) {
    const number = numbers[index];
    numbers[index] = numbers[split];
    numbers[split] = number;
    split += +(number < pivot) | (+(number <= pivot) & withEquals);
  }
  return split;
}

/** One of the numbers, estimated from a sample to lie just beyond `rank`, on the side that has more to discard. */
function pivotFor(numbers: Float64Array, rank: number): number {
  const { length } = numbers;
  if (length < SAMPLE_FROM) return numbers[rank];
  const sample = new Float64Array(Math.floor(length ** (2 / 3) / 2));
  const stride = length / sample.length;
  for (let index = 0; index < sample.length; index++) sample[index] = numbers[Math.floor(index * stride)];
  const margin = Math.sqrt(sample.length) * (rank < length / 2 ? 1 : -1);
  return selectInPlace(sample, Math.floor(rank / stride + margin));
}
