const INSERTION_LIMIT = 48;
const WIDE_DIGITS_FROM = 2048;

/**
 * The indices of `keys` in stable ascending order, with `-0` before `0` and NaN last. O(n).
 *
 * Sorts by the high word of each double, which settles nearly every pair, and then by the low word within each run
 * of equal high words: half the passes of a 64-bit radix sort.
 */
export function radixOrder(keys: Float64Array): Int32Array {
  const size = keys.length;
  const bits = new Int32Array(keys.buffer, keys.byteOffset, size * 2);
  const high = new Int32Array(new Float64Array([1]).buffer)[0] === 0 ? 1 : 0;
  const low = 1 - high;
  const sorter = new WordSorter(size);
  const { words, order } = sorter;

  // Flipping the sign bit of a positive double, and every bit of a negative one, makes its bits sort as it does.
  for (let index = 0; index < size; index++) {
    const word = bits[index * 2 + high];
    words[index] = keys[index] === keys[index] ? word ^ ((word >> 31) | 0x80000000) : -1;
    order[index] = index;
  }
  sorter.sort(0, size);

  for (let start = 0, end = 1; start < size; start = end++) {
    const word = words[start];
    while (end < size && words[end] === word) end++;
    if (end - start === 1 || word === -1) continue;
    const flip = ~word >> 31;
    for (let index = start; index < end; index++) words[index] = bits[order[index] * 2 + low] ^ flip;
    sorter.sort(start, end);
  }
  return order;
}

/** Stably sorts ranges of `words` as unsigned integers, and moves `order` along with them. */
class WordSorter {
  readonly words: Int32Array;
  readonly order: Int32Array;
  private readonly spareWords: Int32Array;
  private readonly spareOrder: Int32Array;
  private readonly offsets: Int32Array;

  constructor(size: number) {
    this.words = new Int32Array(size);
    this.order = new Int32Array(size);
    this.spareWords = new Int32Array(size);
    this.spareOrder = new Int32Array(size);
    this.offsets = new Int32Array(1 << digitWidthFor(size));
  }

  sort(start: number, end: number): void {
    if (end - start <= INSERTION_LIMIT) this.insertionSort(start, end);
    else this.radixSort(start, end);
  }

  private insertionSort(start: number, end: number): void {
    const { words, order } = this;
    for (let next = start + 1; next < end; next++) {
      const word = words[next];
      const index = order[next];
      let slot = next;
      for (; slot > start && words[slot - 1] >>> 0 > word >>> 0; slot--) {
        words[slot] = words[slot - 1];
        order[slot] = order[slot - 1];
      }
      words[slot] = word;
      order[slot] = index;
    }
  }

  private radixSort(start: number, end: number): void {
    let { words, order, spareWords, spareOrder } = this;
    const { offsets } = this;
    const width = digitWidthFor(end - start);
    const mask = (1 << width) - 1;
    let varying = 0;
    for (let index = start; index < end; index++) varying |= words[index] ^ words[start];

    for (let shift = 0; shift < 32; shift += width) {
      if (((varying >>> shift) & mask) === 0) continue;
      offsets.fill(0, 0, mask + 1);
      for (let index = start; index < end; index++) offsets[(words[index] >>> shift) & mask]++;
      for (let digit = 0, offset = start; digit <= mask; digit++) {
        const count = offsets[digit];
        offsets[digit] = offset;
        offset += count;
      }
      for (let index = start; index < end; index++) {
        const word = words[index];
        const slot = offsets[(word >>> shift) & mask]++;
        spareWords[slot] = word;
        spareOrder[slot] = order[index];
      }
      [words, spareWords, order, spareOrder] = [spareWords, words, spareOrder, order];
    }
    if (words !== this.words) {
      this.words.set(words.subarray(start, end), start);
      this.order.set(order.subarray(start, end), start);
    }
  }
}

function digitWidthFor(size: number): number {
  return size < WIDE_DIGITS_FROM ? 8 : 11;
}
