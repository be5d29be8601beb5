import { isPush, type Operation } from './changing-laws.js';

/** Every trial whose elements and operations number up to this is run. */
const EXHAUSTIVE_COST = 4;

/** Build from the first `size` samples, then apply the operations. */
export interface Trial {
  readonly size: number;
  readonly operations: readonly Operation[];
}

/** Every small trial, smallest first; then every size; then long runs, which make buffers wrap, grow and shrink. */
export function* schedule(sampleCount: number, operations: readonly Operation[]): Iterable<Trial> {
  for (let cost = 0; cost <= EXHAUSTIVE_COST; cost++) {
    for (let size = Math.min(cost, sampleCount); size >= 0; size--) {
      for (const sequence of sequencesOf(operations, cost - size)) yield { size, operations: sequence };
    }
  }
  for (let size = 0; size <= sampleCount; size++) yield { size, operations: [] };
  const repeat = (count: number, ...cycle: Operation[]): Operation[] =>
    Array.from({ length: count }, () => cycle).flat();
  for (const push of operations.filter(isPush)) {
    yield { size: 0, operations: repeat(sampleCount, push) };
    for (const pop of operations.filter((operation) => !isPush(operation))) {
      yield { size: Math.min(3, sampleCount), operations: repeat(sampleCount, push, pop) };
      yield { size: 0, operations: [...repeat(sampleCount, push, push, pop), ...repeat(sampleCount + 1, pop)] };
    }
  }
  for (const pop of operations.filter((operation) => !isPush(operation))) {
    yield { size: sampleCount, operations: repeat(sampleCount + 1, pop) };
  }
}

function* sequencesOf(operations: readonly Operation[], length: number): Iterable<Operation[]> {
  if (length === 0) yield [];
  else for (const start of sequencesOf(operations, length - 1)) for (const next of operations) yield [...start, next];
}
