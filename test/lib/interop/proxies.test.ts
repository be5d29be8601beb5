import { describe, expect, it } from 'vitest';
import { computed, readonly, ref, shallowRef, triggerRef } from 'vue';
import * as lib from '../../../lib/index.js';
import { checkTree } from '../sorted/check-tree.js';
import { addTo, containers, subjects, upTo, withHole } from './subjects.js';

/** The least careful kind: it wraps every object that it meets, anew each time. */
function deepProxy(target) {
  if (typeof target !== 'object' || target === null) return target;
  return new Proxy(target, { get: (...args) => deepProxy(Reflect.get(...args)) });
}

describe.each([
  ['a Vue ref', (value) => ref({ value }).value.value],
  ["Vue's readonly", (value) => readonly({ value }).value],
  ['a plain proxy', (value) => new Proxy(value, {})],
  ['a deep proxy', deepProxy],
])('inside %s', (_, wrap) => {
  it.each(Object.entries(subjects))('%s has its elements', (_, make) => {
    const expected = [...make(upTo(200))];
    expect([...wrap(make(upTo(200)))]).toEqual(expected);
  });

  it.each(Object.entries(containers))('%s can change', (_, make) => {
    const [wrapped, plain] = [wrap(make([])), make([])];
    for (const container of [wrapped, plain]) {
      for (const n of upTo(200)) addTo(container, (n * 7) % 200);
      while (container.size > 20) lib.popAny(container);
    }
    expect([...wrapped]).toEqual([...plain]);
  });

  it.each([withHole, containers.SortedSet])('a token and a cursor work (%#)', (make) => {
    const set = make(upTo(200));
    const token = wrap(set.tokenOf(150));
    expect([set.isValid(token), set.keyAt(token), set.rankAt(token)]).toEqual([true, 150, 150]);
    expect(set.keyAt(set.deleteAt(token))).toBe(151);
    expect(() => set.keyAt(token)).toThrow(lib.StaleTokenError);

    const seen = [];
    for (const cursor = wrap(set.cursor()); cursor.next();) {
      seen.push(set.keyAt(cursor.token()));
      if (cursor.key % 50 !== 1) cursor.delete();
    }
    expect(seen).toEqual(upTo(200).toSpliced(150, 1));
    expect([...set]).toEqual([1, 51, 101, 151]);
    if (set instanceof lib.SortedSet) checkTree(set.internals());
  });

  it('an iterator steps over holes', () => {
    expect([...wrap(withHole([0, 1, 2]).values())]).toEqual([0, 1, 2]);
  });

  it('a handle works', () => {
    const queue = new lib.PriorityQueue([5]);
    const handle = wrap(queue.insert(9));
    expect(queue.update(handle, 1).toArray()).toEqual([1, 5]);
    expect([queue.remove(handle), queue.isValid(handle)]).toEqual([1, false]);
  });
});

it('tells Vue of a change through triggerRef', () => {
  const set = shallowRef(new lib.SortedSet([2]));
  const least = computed(() => set.value.first());
  expect(least.value).toBe(2);
  set.value.add(1);
  triggerRef(set);
  expect(least.value).toBe(1);
});
