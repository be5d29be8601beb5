import { show } from '../show.js';
import { BrokenLaw, type Subject } from './subject.js';

export const OPERATIONS = ['pushLast', 'pushFirst', 'add', 'popLast', 'popFirst', 'popAny'] as const;

export type Operation = (typeof OPERATIONS)[number];

export function isPush(operation: Operation): boolean {
  return !operation.startsWith('pop');
}

/** Pushes an element that the collection lacks. It must arrive at the named end, and disturb no other. */
export function checkPush(subject: Subject, operation: Operation, before: unknown[], element: unknown): void {
  const what = `${operation}(${show(element)})`;
  const isFull = subject.member('capacity') === before.length;
  try {
    // A multimap's `add` takes the key and the value apart.
    const takesPair = Array.isArray(element) && (subject.member(operation) as () => void).length === 2;
    subject.call(operation, ...(takesPair ? (element as unknown[]) : [element]));
  } catch (error) {
    if (!isFull) throw new BrokenLaw('push', `${what} throws ${String(error)}`);
    subject.expectList('push', `after a refused ${what}, iteration`, subject.list('iteration'), before);
    return;
  }
  const after = subject.list('iteration');
  const evicted = isFull ? 1 : 0;
  if (operation === 'add') {
    const others = without(subject, after, element);
    if (others === undefined) throw new BrokenLaw('push', `after ${what}, iteration yields ${show(after)}`);
    if (!isFull) expectSameMembers(subject, 'push', `after ${what}, the other elements are`, others, before);
  } else {
    const expected =
      operation === 'pushLast'
        ? [...before.slice(evicted), element]
        : [element, ...before.slice(0, before.length - evicted)];
    subject.expectList('push', `after ${what}, iteration`, after, expected);
  }
}

/** A pop must return the element at the named end, or `undefined` when there is none, and remove only that. */
export function checkPop(subject: Subject, operation: Operation, before: unknown[]): void {
  if (operation === 'popAny' && before.length > 0) {
    const popped = subject.attempt('pop', 'popAny()', () => subject.call(operation));
    const rest = without(subject, before, popped);
    if (rest === undefined) throw new BrokenLaw('pop', `popAny() returns ${show(popped)}, which was not an element`);
    expectSameMembers(subject, 'pop', 'after popAny(), the elements are', subject.list('iteration'), rest);
    return;
  }
  const rest = [...before];
  subject.expectCall('pop', operation, [], operation === 'popLast' ? rest.pop() : rest.shift());
  subject.expectList('pop', `after ${operation}(), iteration`, subject.list('iteration'), rest);
}

function expectSameMembers(
  subject: Subject,
  law: 'push' | 'pop',
  what: string,
  actual: unknown[],
  expected: unknown[],
): void {
  const extra = expected.reduce<unknown[] | undefined>(
    (rest, member) => rest && without(subject, rest, member),
    actual,
  );
  if (extra?.length !== 0) throw new BrokenLaw(law, `${what} ${show(actual)}, not ${show(expected)}`);
}

function without(subject: Subject, elements: unknown[], unwanted: unknown): unknown[] | undefined {
  const position = elements.findIndex((element) => subject.equals(element, unwanted));
  return position === -1 ? undefined : elements.filter((_, index) => index !== position);
}
