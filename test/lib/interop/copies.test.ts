import { buildSync } from 'esbuild';
import { produce } from 'immer';
import lodash from 'lodash';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import * as lib from '../../../lib/index.js';
import { addTo, containers, subjects, upTo } from './subjects.js';

function deepFreeze(value) {
  if (Object(value) !== value || Object.isFrozen(value)) return value;
  Object.freeze(value);
  for (const name of Reflect.ownKeys(value)) deepFreeze(value[name]);
  return value;
}

describe.each(Object.entries(containers))('%s', (_, make) => {
  const withThree = [...make([0, 1, 2, 3])];

  it('is copied by cloneDeep', () => {
    const original = make([0, 1, 2]);
    for (const copy of [lodash.cloneDeep(original), lodash.cloneDeep({ original }).original]) {
      expect(copy).toStrictEqual(original);
      addTo(copy, 3);
      expect([[...copy], original.size]).toEqual([withThree, 3]);
    }
    expect(Object.prototype.toString.call(original)).toBe(`[object ${original.constructor.name}]`);
  });

  it('refuses every change through an immer draft, and can be read through one', () => {
    const base = { items: make([0, 1, 2]) };
    const before = [...base.items];
    const changes = [
      (items) => addTo(items, 3),
      (items) => items.clear(),
      (items) => lib.popAny(items),
      ...Object.entries({
        pushFirst: (items) => items.pushFirst(7, 7),
        pushLast: (items) => items.pushLast(7, 7),
        insert: (items) => items.insert(7, 7),
        getOrInsert: (items) => items.getOrInsert(7, 7),
        addAll: (items) => items.addAll([7]),
        delete: (items) => items.delete(1),
        removeAt: (items) => items.removeAt(1),
        deleteRange: (items) => items.deleteRange({ gt: 0 }),
        deleteEntry: (items) => items.deleteEntry(1, '#1'),
        deleteAt: (items) => items.deleteAt(items.firstToken?.() ?? 0),
        setAt: (items) => items.setAt(items.firstToken(), 7),
        set: (items) => items.set(1, 7),
        cursor: (items) => items.cursor(items.firstToken()).delete(),
      }).flatMap(([method, change]) => (method in base.items ? [change] : [])),
    ];
    for (const change of changes) expect(() => produce(base, (draft) => void change(draft.items))).toThrow('.clone()');
    expect(produce(base, (draft) => expect([...draft.items]).toEqual(before) && undefined)).toBe(base);
    expect([...base.items]).toEqual(before);
  });

  it('changes under immer by way of a clone', () => {
    const base = produce({ items: make([0, 1, 2]) }, () => {});
    const next = produce(base, (draft) => {
      draft.items = draft.items.clone();
      addTo(draft.items, 3);
    });
    expect([[...next.items], base.items.size]).toEqual([withThree, 3]);
    expect(next.items).toStrictEqual(make([0, 1, 2, 3]));
  });
});

it.each(Object.entries(subjects))(
  '%s survives a deep freeze and a deep copy, and refuses structuredClone',
  (_, make) => {
    const expected = [...make(upTo(200))];
    expect([...deepFreeze(make(upTo(200)))]).toEqual(expected);
    expect([...lodash.cloneDeep(make(upTo(200)))]).toEqual(expected);
    expect(() => structuredClone(make([0]))).toThrow('Send toArray() instead');
  },
);

it('searches a deep-frozen container, whose values are frozen too', () => {
  const map = new lib.SortedMap(upTo(200).map((n) => [n, { n }]));
  const { token } = deepFreeze({ map, token: map.tokenOf(150) });
  expect([map.get(70), map.floor(0.5), map.valueAt(token)]).toEqual([{ n: 70 }, [0, { n: 0 }], { n: 150 }]);
  expect(Object.isFrozen(map.get(70))).toBe(true);
  expect(deepFreeze(lib.countFrom()).isEndless).toBe(true);
});

it('has cloneDeep copy the elements, and keep the order, the subclass and cycles', () => {
  class Scores extends lib.SortedMap<number, any> {
    title = 'scores';
  }
  const original = new Scores([[1, { n: 1 }]], lib.reversed(lib.natural));
  original.set(2, original);
  const copy = lodash.cloneDeep(original).set(3, null);
  expect([copy.constructor, copy.title, ...copy.keys()]).toEqual([Scores, 'scores', 3, 2, 1]);
  expect(copy.get(2)).toBe(copy);
  expect(copy.get(1)).toEqual({ n: 1 });
  expect(copy.get(1)).not.toBe(original.get(1));
});

it('combines containers from the ESM and the CommonJS copy', () => {
  const entryPoints = [fileURLToPath(new URL('../../../lib/index.ts', import.meta.url))];
  const [{ text }] = buildSync({ entryPoints, bundle: true, format: 'cjs', write: false }).outputFiles;
  const module = { exports: {} as typeof lib };
  new Function('module', text)(module);
  const other = module.exports;

  for (const name of ['SortedMap', 'SortedMultiMap']) {
    expect([...new lib[name]([[2, 'b']]).merge(new other[name]([[1, 'a']])).values()]).toEqual(['a', 'b']);
    expect(() => new lib[name]().merge(new other.OrderedMap())).toThrow(`Expected a ${name}`);
  }
  expect([...new lib.SortedSet([2]).union(new other.SortedSet([3, 1], other.by(Number)))]).toEqual([1, 2, 3]);
  const descending = new other.SortedSet([1, 3], other.reversed(other.natural));
  expect(() => new lib.SortedSet([2]).union(descending)).toThrow(lib.OrderMismatchError);
});
