const SAMPLE_FROM = 600;

/**
 * The number that sorting would put at `rank`. Moves it there, with no greater one before it and no lesser one after.
 * There must be no NaN. Floyd and Rivest's method: expected O(n), and O(n log n) at worst.
 */
export function selectInPlace(numbers: Float64Array, rank: number): number {
  // An input that keeps defeating the choice of pivot is sorted instead.
  let roundsLeft = 2 * Math.log2(numbers.length) + 4;
  for (let low = 0, high = numbers.length - 1; low < high;) {
    if (roundsLeft-- < 0) return numbers.subarray(low, high + 1).sort()[rank - low];
    const pivot = pivotFor(numbers.subarray(low, high + 1), rank - low);
    let left = low;
    let right = high;
    while (left <= right) {
      while (numbers[left] < pivot) left++;
      while (numbers[right] > pivot) right--;
      if (left > right) break;
      const displaced = numbers[left];
      numbers[left++] = numbers[right];
      numbers[right--] = displaced;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else break;
  }
  return numbers[rank];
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
