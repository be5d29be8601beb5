import { assertFunction } from '../arguments.js';
import { assertOptions } from '../option-names.js';
import { toArray } from '../sequences/collect.js';
import type { Finite } from '../sequences/traits.js';
import { show } from '../show.js';
import { checkPop, checkPush, isPush, type Operation, OPERATIONS } from './changing-laws.js';
import { checkReading } from './reading-laws.js';
import { isSameValue } from './same-value.js';
import { schedule, type Trial } from './schedule.js';
import { BrokenLaw, type CollectionLaw, type Equality, Subject } from './subject.js';

/** The shortest way found to make a collection break a law. */
export interface CollectionCounterexample<T> {
  readonly law: CollectionLaw;
  /** What `make` was given. */
  readonly elements: T[];
  /** The calls made on the result before the law broke, such as `pushLast(3)`. */
  readonly steps: string[];
  readonly message: string;
}

export interface CheckCollectionOptions<T, Element> {
  /** Distinct values to build from. Defaults to the integers from 1 to 40, shuffled. */
  readonly samples?: Finite<T>;
  /** Whether two elements are the same. Defaults to structural equality. */
  readonly equals?: (a: Element, b: Element) => boolean;
}

const SAMPLE_COUNT = 40;
const optionNames = { samples: /^examples$/, equals: /^(eq|isequal|areequal|equality)$/ };

/**
 * Builds collections with `make` and holds each method that they have to the laws: size, `get`, `at`, ends,
 * `reversed`, keys and values agree with iteration, and pushes and pops change only their own end. Returns the
 * smallest counterexample found, or `undefined`. Deterministic.
 */
export function checkCollection<Element>(
  make: (elements: number[]) => Iterable<Element>,
  options?: CheckCollectionOptions<number, Element>,
): CollectionCounterexample<number> | undefined;
export function checkCollection<T, Element>(
  make: (elements: T[]) => Iterable<Element>,
  options: CheckCollectionOptions<T, Element> & { readonly samples: Finite<T> },
): CollectionCounterexample<T> | undefined;
export function checkCollection<T>(
  make: (elements: T[]) => Iterable<unknown>,
  options?: CheckCollectionOptions<T, unknown>,
): CollectionCounterexample<T> | undefined {
  assertFunction(make, 'make');
  assertOptions(options, optionNames);
  const samples = toArray(options?.samples ?? (defaultSamples() as T[]));
  if (samples.length === 0) throw new RangeError('checkCollection needs at least one sample');
  const trials = new Trials(make, samples, options?.equals ?? isSameValue);

  for (const trial of schedule(samples.length, trials.operations)) {
    const counterexample = trials.run(trial);
    if (counterexample) return trials.shrink(trial, counterexample);
  }
  return undefined;
}

function defaultSamples(): number[] {
  return Array.from({ length: SAMPLE_COUNT }, (_, index) => ((index + 1) * 17) % (SAMPLE_COUNT + 1));
}

class Trials<T> {
  readonly operations: readonly Operation[];
  /** Each sample in the form that the collection gives it, such as an entry of a map. */
  private readonly pushable: readonly unknown[];

  constructor(
    private readonly make: (elements: T[]) => Iterable<unknown>,
    private readonly samples: readonly T[],
    private readonly equals: Equality,
  ) {
    const probe = this.build([]);
    this.operations = OPERATIONS.filter((operation) => probe.supports(operation));
    this.pushable = samples.map((sample) => {
      const subject = this.build([sample]);
      try {
        const elements = subject.list('iteration');
        return elements.length === 1 ? elements[0] : sample;
      } catch {
        // The trial with one element reports this.
        return sample;
      }
    });
  }

  run({ size, operations }: Trial): CollectionCounterexample<T> | undefined {
    const elements = this.samples.slice(0, size);
    const subject = this.build([...elements]);
    const steps: string[] = [];
    let pushes = size;
    try {
      let contents = checkReading(subject);
      for (const operation of operations) {
        if (isPush(operation)) {
          const index = this.nextAbsent(contents, pushes++);
          if (index === undefined) continue;
          steps.push(`${operation}(${show(this.pushable[index])})`);
          checkPush(subject, operation, contents, this.pushable[index]);
        } else {
          steps.push(`${operation}()`);
          checkPop(subject, operation, contents);
        }
        contents = checkReading(subject);
      }
      return undefined;
    } catch (error) {
      if (!(error instanceof BrokenLaw)) throw error;
      const history = [`make(${show(elements)})`, ...steps].join(', ');
      return { law: error.law, elements, steps, message: `${history}: ${error.message}` };
    }
  }

  /** Drops operations and elements, one or two at a time, for as long as the trial still fails. */
  shrink({ size, operations }: Trial, counterexample: CollectionCounterexample<T>): CollectionCounterexample<T> {
    const smaller: Trial[] = [];
    for (let length = 0; length < operations.length; length++)
      smaller.push({ size, operations: operations.slice(0, length) });
    for (const width of [2, 1]) {
      for (let start = 0; start + width <= operations.length; start++) {
        smaller.push({ size, operations: [...operations.slice(0, start), ...operations.slice(start + width)] });
      }
    }
    if (size > 0) smaller.push({ size: size - 1, operations });
    for (const trial of smaller) {
      const shorter = this.run(trial);
      if (shorter) return this.shrink(trial, shorter);
    }
    return counterexample;
  }

  /** Sets and maps merge equal elements, so only absent ones are pushed. */
  private nextAbsent(contents: readonly unknown[], from: number): number | undefined {
    for (let offset = 0; offset < this.pushable.length; offset++) {
      const index = (from + offset) % this.pushable.length;
      if (!contents.some((element) => this.equals(element, this.pushable[index]))) return index;
    }
    return undefined;
  }

  private build(elements: T[]): Subject {
    const collection = this.make(elements);
    if (typeof collection?.[Symbol.iterator] !== 'function') {
      throw new TypeError(`make must return an iterable collection, not ${show(collection)}`);
    }
    return new Subject(collection, this.equals);
  }
}
