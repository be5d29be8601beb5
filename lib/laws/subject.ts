import { show } from '../show.js';

export type CollectionLaw = 'iteration' | 'size' | 'get' | 'ends' | 'reverse' | 'keys' | 'push' | 'pop';

export type Equality = (a: unknown, b: unknown) => boolean;

/** Thrown inside the kit to abandon a trial. */
export class BrokenLaw extends Error {
  constructor(
    readonly law: CollectionLaw,
    message: string,
  ) {
    super(message);
  }
}

const MAX_ELEMENTS = 100_000;

/** A collection on trial. Whatever it throws counts against the law that was being checked. */
export class Subject {
  constructor(
    readonly collection: Iterable<unknown>,
    readonly equals: Equality,
  ) {}

  supports(method: string): boolean {
    return typeof this.member(method) === 'function';
  }

  member(name: string): unknown {
    return (this.collection as unknown as Record<string, unknown>)[name];
  }

  call(method: string, ...args: unknown[]): unknown {
    return Reflect.apply(this.member(method) as () => unknown, this.collection, args);
  }

  attempt<T>(law: CollectionLaw, what: string, action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw error instanceof BrokenLaw ? error : new BrokenLaw(law, `${what} throws ${String(error)}`);
    }
  }

  /** What iteration yields, or what the result of `method` does. */
  list(law: CollectionLaw, method?: string): unknown[] {
    const what = method === undefined ? 'iteration' : `${method}()`;
    return this.attempt(law, what, () => {
      const elements: unknown[] = [];
      for (const element of method === undefined ? this.collection : (this.call(method) as Iterable<unknown>)) {
        if (elements.push(element) > MAX_ELEMENTS)
          throw new BrokenLaw(law, `${what} yields over ${MAX_ELEMENTS} elements`);
      }
      return elements;
    });
  }

  expectCall(law: CollectionLaw, method: string, args: unknown[], expected: unknown): void {
    const what = (): string => `${method}(${args.map(show).join(', ')})`;
    let actual: unknown;
    try {
      actual = this.call(method, ...args);
    } catch (error) {
      throw new BrokenLaw(law, `${what()} throws ${String(error)}`);
    }
    if (actual === expected || (actual !== undefined && expected !== undefined && this.equals(actual, expected)))
      return;
    throw new BrokenLaw(law, `${what()} returns ${show(actual)}, but iteration implies ${show(expected)}`);
  }

  expectList(law: CollectionLaw, what: string, actual: unknown[], expected: unknown[], equals = this.equals): void {
    if (actual.length === expected.length && actual.every((element, index) => equals(element, expected[index]))) return;
    throw new BrokenLaw(law, `${what} yields ${show(actual)}, not ${show(expected)}`);
  }
}
