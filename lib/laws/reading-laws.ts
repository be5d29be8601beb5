import { show } from '../show.js';
import { isSameValue } from './same-value.js';
import { BrokenLaw, type Subject } from './subject.js';

/** Holds every way of reading the collection to what iteration yields, and returns that. */
export function checkReading(subject: Subject): unknown[] {
  const elements = subject.list('iteration');
  subject.expectList('iteration', 'a second iteration', subject.list('iteration'), elements);
  checkSize(subject, elements);
  checkPositions(subject, elements);
  if (subject.supports('reversed')) {
    subject.expectList('reverse', 'reversed()', subject.list('reverse', 'reversed'), [...elements].reverse());
  }
  checkKeys(subject, elements);
  return elements;
}

function checkSize(subject: Subject, elements: unknown[]): void {
  for (const name of ['size', 'length']) {
    const size = subject.attempt('size', name, () =>
      subject.supports(name) ? subject.call(name) : subject.member(name),
    );
    if (size !== undefined && size !== elements.length) {
      throw new BrokenLaw('size', `${name} is ${show(size)}, but iteration yields ${show(elements)}`);
    }
  }
}

function checkPositions(subject: Subject, elements: unknown[]): void {
  if (subject.supports('get') && !isMapLike(subject)) {
    elements.forEach((element, index) => subject.expectCall('get', 'get', [index], element));
  }
  if (subject.supports('at')) elements.forEach((element, index) => subject.expectCall('get', 'at', [index], element));
  if (subject.supports('first')) subject.expectCall('ends', 'first', [], elements[0]);
  if (subject.supports('last')) subject.expectCall('ends', 'last', [], elements[elements.length - 1]);
}

function checkKeys(subject: Subject, elements: unknown[]): void {
  const [keys, values, entries] = ['keys', 'values', 'entries'].map((method) =>
    subject.supports(method) ? subject.list('keys', method) : undefined,
  );
  if (keys !== undefined && keys.length !== elements.length) {
    throw new BrokenLaw('keys', `keys() yields ${show(keys)}, but iteration yields ${show(elements)}`);
  }
  const isMap = isMapLike(subject);
  if (values !== undefined && !isMap) subject.expectList('keys', 'values()', values, elements);

  const iteratesPairs = isMap && elements.every((element) => Array.isArray(element) && element.length === 2);
  const zipped = keys?.map((key, index) => [key, (values ?? elements)[index]]);
  const pairs = (iteratesPairs ? elements : (entries ?? zipped)) as unknown[][] | undefined;
  if (pairs === undefined) return;
  const samePart = isMap ? isSameValue : (a: unknown, b: unknown): boolean => isSameValue(a, b) || subject.equals(a, b);
  const part = (index: number): unknown[] => pairs.map((pair) => pair?.[index]);
  if (keys) subject.expectList('keys', 'keys()', keys, part(0), samePart);
  if (values) subject.expectList('keys', 'values()', values, part(1), samePart);
  if (entries && iteratesPairs) subject.expectList('keys', 'entries()', entries, elements);
  if (entries && !isMap) subject.expectList('keys', 'the value side of entries()', part(1), elements);
  if (isMap) checkLookups(subject, pairs);
}

function checkLookups(subject: Subject, pairs: unknown[][]): void {
  for (const [key] of pairs) {
    if (subject.attempt('keys', `has(${show(key)})`, () => subject.call('has', key)) !== true) {
      throw new BrokenLaw('keys', `has(${show(key)}) is not true, but iteration yields that key`);
    }
    if (!subject.supports('get')) continue;
    const found = subject.attempt('keys', `get(${show(key)})`, () => subject.call('get', key));
    const stored = pairs.filter(([other]) => Object.is(other, key)).map(([, value]) => value);
    // A multimap may answer with the first value or with all of them.
    if (!isSameValue(found, stored[0]) && !isSameValue(found, stored)) {
      throw new BrokenLaw('keys', `get(${show(key)}) returns ${show(found)}, but iteration implies ${show(stored[0])}`);
    }
  }
}

/** Whether it is read by key. A Set has `has` too, but no way to get a value. */
function isMapLike(subject: Subject): boolean {
  const looksUp = subject.supports('get') || subject.supports('getAll');
  return looksUp && subject.supports('has') && subject.supports('keys') && subject.member('indexing') !== 'random';
}
