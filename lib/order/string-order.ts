/**
 * The indices of `keys` in stable order, ascending or descending. A merge sort of its own, because the native sort
 * pays a call for each comparison and needs a three-way answer, which compares two strings twice. O(n log n).
 */
export function stringOrder(keys: readonly string[], descending: boolean): Int32Array {
  const size = keys.length;
  let order = new Int32Array(size);
  let merged = new Int32Array(size);
  for (let index = 0; index < size; index++) order[index] = index;
  const precedes = (a: number, b: number): boolean => (descending ? keys[b] < keys[a] : keys[a] < keys[b]);

  for (let width = 1; width < size; width *= 2) {
    for (let start = 0; start < size; start += 2 * width) {
      const middle = Math.min(start + width, size);
      const end = Math.min(middle + width, size);
      let left = start;
      let right = middle;
      let slot = start;
      // Runs that are in order already cost one comparison.
      if (middle < end && precedes(order[middle], order[middle - 1])) {
        while (left < middle && right < end)
          merged[slot++] = precedes(order[right], order[left]) ? order[right++] : order[left++];
      }
      while (left < middle) merged[slot++] = order[left++];
      while (right < end) merged[slot++] = order[right++];
    }
    [order, merged] = [merged, order];
  }
  return order;
}
