/** What a contender's round records. The best value of each measure, over all rounds and processes, is reported. */
export interface Meter {
  /**
   * Nanoseconds per operation. `work` returns a checksum, which keeps the engine from dropping the work and must be
   * the same for every contender.
   */
  time(measure: string, operations: number, work: () => unknown): void;
  /** Bytes per item that the result of `build` keeps alive. */
  retained(measure: string, items: number, build: () => unknown): void;
  /** Bytes per operation that `work` allocates. It must allocate too little to start a collection. */
  allocated(measure: string, operations: number, work: () => unknown): void;
}

/** Prepares the input, unmeasured, and returns one round. Each contender runs in a process of its own. */
export type Contender = () => (meter: Meter) => void;

export interface Benchmark {
  readonly name: string;
  readonly ours: Contender;
  /** The ratio is the best peer's cost over ours, so above 1 is better. A peer may leave measures out. */
  readonly peers: Readonly<Record<string, Contender>>;
  /** Shown for scale, but not part of the ratio. */
  readonly references?: Readonly<Record<string, Contender>>;
  /** The least acceptable ratio, by measure. "Within 1.2×" is `1 / 1.2`. */
  readonly targets?: Readonly<Record<string, number>>;
  /** The time ratios of all benchmarks in a group are also reported as one geometric mean. */
  readonly group?: { readonly name: string; readonly target: number };
  /** A process starts new rounds for this long. Default: 0.4. */
  readonly seconds?: number;
  /** A process runs at least this many rounds. Default: 3. */
  readonly rounds?: number;
  /** How many processes each contender gets, in turn with the others. Default: 3. */
  readonly processes?: number;
}

export interface Reading {
  readonly unit: 'ns' | 'B';
  readonly value: number;
  readonly checksum?: string;
}

/** By measure. */
export type Readings = Record<string, Reading>;

export const OURS = 'ours';

export function contendersOf(benchmark: Benchmark): Record<string, Contender> {
  return { [OURS]: benchmark.ours, ...benchmark.peers, ...benchmark.references };
}

export function keepBest(best: Readings, measure: string, reading: Reading): void {
  if (!(measure in best) || reading.value < best[measure].value) best[measure] = reading;
}
