/** A Fenwick tree over slots that are full or empty: converts between slots and ranks in O(log n). */
export class SlotCounts {
  /** `sums[i]` counts the full slots among the `i & -i` that end with slot `i - 1`. */
  private readonly sums: number[] = [0];

  /** Adds a slot at the end. Amortized O(1). */
  push(isFull: boolean): void {
    const { sums } = this;
    const node = sums.length;
    let sum = isFull ? 1 : 0;
    for (let span = 1; span < (node & -node); span <<= 1) sum += sums[node - span];
    sums.push(sum);
  }

  /** Drops the last slot. */
  pop(): void {
    this.sums.pop();
  }

  /** Call with 1 when a slot fills, and with -1 when it empties. */
  change(slot: number, difference: 1 | -1): void {
    const { sums } = this;
    for (let node = slot + 1; node < sums.length; node += node & -node) sums[node] += difference;
  }

  /** The number of full slots before this one. */
  rankOf(slot: number): number {
    let rank = 0;
    for (let node = slot; node > 0; node -= node & -node) rank += this.sums[node];
    return rank;
  }

  /** The full slot that has `rank` full ones before it. */
  slotOf(rank: number): number {
    const { sums } = this;
    let slot = 0;
    for (let span = 1 << (31 - Math.clz32(sums.length)); span > 0; span >>= 1) {
      if (slot + span < sums.length && sums[slot + span] <= rank) {
        slot += span;
        rank -= sums[slot];
      }
    }
    return slot;
  }
}
