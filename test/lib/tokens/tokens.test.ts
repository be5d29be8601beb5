import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { OrderedMap, OrderedSet, SortedMap, SortedMultiMap, SortedSet, StaleTokenError } from '../../../lib/index.js';

describe.each<any>([SortedMap, SortedSet, SortedMultiMap, OrderedMap, OrderedSet])('$name', (Container) => {
  const isSet = Container.name.endsWith('Set');
  const Native: any = isSet ? Set : Map;
  const elementsOf = (keys: number[]) => keys.map((key) => (isSet ? key : [key, `v${key}`]));
  const make = (...keys: number[]) => new Container(elementsOf(keys));

  it('iterates as the native collection does', () => {
    const [ours, native] = [make(1, 2, 3), new Native(elementsOf([1, 2, 3]))];
    for (const method of ['keys', 'values', 'entries', Symbol.iterator]) {
      expect([...ours[method]()]).toEqual([...native[method]()]);
      expect(make()[method]().next()).toStrictEqual({ value: undefined, done: true });
    }
    const callsOf = (collection) => {
      const calls: unknown[] = [];
      collection.forEach(function (this: unknown, value, key, self) {
        calls.push([this, value, key, self === collection]);
      }, 'context');
      return calls;
    };
    expect(callsOf(ours)).toEqual(callsOf(native));
    expect(new Native(ours)).toEqual(native);
  });

  it('has iterators that inherit what native ones do', () => {
    const shared = Object.getPrototypeOf(Object.getPrototypeOf(new Map().keys()));
    expect(Object.prototype.isPrototypeOf.call(shared, make(1).keys())).toBe(true);
  });

  it.each([1, 2, 3])('throws at the step after key %i is deleted in a loop', (doomed) => {
    const seen: number[] = [];
    const container = make(1, 2, 3);
    expect(() => {
      for (const key of container.keys()) if (seen.push(key) === doomed) container.delete(key);
    }).toThrow(StaleTokenError);
    expect(seen).toHaveLength(doomed);
    const other = make(1, 2, 3);
    expect(() => other.forEach((_, key) => key === doomed && other.delete(key))).toThrow(StaleTokenError);
  });

  it('leaves a finished iterator finished', () => {
    const container = make(1, 2);
    const iterator = container.keys();
    expect([...iterator]).toEqual([1, 2]);
    container.popLast();
    expect(iterator.next().done).toBe(true);
  });

  it.each(['next', 'previous'])('deletes through a cursor that moves by %s', (move) => {
    const keys = Array.from({ length: 500 }, (_, i) => i);
    const container = make(...keys);
    const cursor = container.cursor(move === 'next' ? undefined : container.pastEndToken());
    let visits = 0;
    for (; cursor[move](); visits++) if (cursor.key % 7 !== 0) cursor.delete();
    expect([visits, [...container.keys()]]).toEqual([500, keys.filter((key) => key % 7 === 0)]);
  });

  it('has no entry at either end token, or under a cursor that is off an entry', () => {
    const container = make(1, 2);
    for (const token of [container.beforeStartToken(), container.pastEndToken()]) {
      expect([container.isValid(token), container.hasAt(token)]).toEqual([true, false]);
      for (const method of ['keyAt', 'valueAt', 'entryAt', 'deleteAt']) {
        expect(() => container[method](token)).toThrow(RangeError);
      }
      expect(() => container.cursor(token).delete()).toThrow(RangeError);
    }
    const cursor = container.cursor(container.firstToken());
    cursor.delete();
    expect(() => cursor.delete()).toThrow('where an entry was deleted');
    expect(container.size).toBe(1);
  });

  it('gives end tokens for the ends of an empty container', () => {
    const container = make();
    expect([container.rankAt(container.firstToken()), container.rankAt(container.lastToken())]).toEqual([0, -1]);
    expect([container.tokenOf(1), container.tokenAtRank(0), container.popFirst()]).toEqual(Array(3).fill(undefined));
  });

  it('takes neither a key for a token nor a token for a number', () => {
    const container = make(0, 1);
    expect(() => container.keyAt(0)).toThrow('Expected a token');
    expect(() => container.deleteAt(container.tokenOf(5))).toThrow('Expected a token');
    expect([container.isValid(0), container.isValid(undefined)]).toEqual([false, false]);
    expect(() => container.firstToken() < container.lastToken()).toThrow('A token is not a number');
    expect(() => container.at(container.firstToken())).toThrow(RangeError);
    expect(() => container.advance(container.firstToken(), NaN)).toThrow(RangeError);
  });

  it('takes no token for a key', () => {
    const container = make(0, 1);
    if (Container.name.startsWith('Sorted')) expect(() => container.delete(container.firstToken())).toThrow(TypeError);
    else expect(container.delete(container.firstToken())).toBe(false);
    expect(container.size).toBe(2);
  });

  it('sets a value through a cursor only in a map', () => {
    const container = make(1);
    const setValue = () => container.cursor(container.firstToken()).setValue(5);
    if (isSet) expect(setValue).toThrow(TypeError);
    else setValue();
    expect([...container.entries()]).toEqual([[1, isSet ? 1 : 5]]);
  });

  it('has token ranges that go stale with their tokens', () => {
    const container = make(1, 2, 3);
    const range = container.between(container.firstToken(), container.lastToken());
    expect([[...range.keys()], [...range.keys()]].flat()).toEqual([1, 2, 1, 2]);
    container.popLast();
    expect(() => [...range]).toThrow(StaleTokenError);
  });

  it('prints as the native collection does, and survives JSON', () => {
    for (const keys of [[], [1, 2]]) {
      expect(inspect(make(...keys))).toBe(inspect(new Native(elementsOf(keys))).replace(Native.name, Container.name));
    }
    expect(inspect(make(1, 2, 3), { maxArrayLength: 1 })).toContain('... 2 more items');
    expect(inspect([make(1)], { depth: 0 })).toBe(`[ [${Container.name}] ]`);
    expect([...new Container(JSON.parse(JSON.stringify(make(1, 2))))]).toEqual(elementsOf([1, 2]));
  });
});

it('prints cycles, long maps, tokens and cursors', () => {
  const map = new SortedMap<string, unknown>();
  const { token } = map.insert('self', map);
  expect(inspect(map, { depth: null })).toBe("SortedMap(1) { 'self' => [Circular] }");
  expect(inspect([token, map.pastEndToken(), map.cursor()], { breakLength: 200 })).toBe(
    '[ Token <rank 0>, Token <past the end>, Cursor <before the start> ]',
  );
  map.set('a', 1);
  expect(inspect(token)).toBe('Token <stale>');
  expect(inspect(map, { breakLength: 20 })).toBe("SortedMap(2) {\n  'a' => 1,\n  'self' => [Circular]\n}");
});

it('has key ranges that follow the container and refuse a misspelt bound', () => {
  const set = new SortedSet([1, 5, 9]);
  const range = set.range({ gt: 1, lte: 9 });
  set.add(7);
  expect([...range]).toEqual([5, 7, 9]);
  expect(() => set.range({ from: 1 } as never)).toThrow('Unknown option "from"');
  expect(() => set.range(1 as never)).toThrow('Expected an object');
});

it.each<any>([SortedMap, OrderedMap])('$name inserts a default only for a missing key', (Container) => {
  const map = new Container([['a', undefined]]);
  expect([map.getOrInsert('a', 1), map.getOrInsert('b', 2)]).toEqual([undefined, 2]);
  expect(map.getOrInsertComputed('a', () => expect.unreachable())).toBe(undefined);
  expect(map.getOrInsertComputed('d', (key) => (map.set('c', 3), `${key}!`))).toBe('d!');
  expect([...map.values()]).toEqual([undefined, 2, 3, 'd!']);
});
