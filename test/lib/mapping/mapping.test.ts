import { expect, it } from 'vitest';
import { CollisionError, groupBy, mapKeys, mapToArray, mapToSet, mapValues } from '../../../lib/index.js';

const prices = new Set([1.2, 3, 1.4]);
const stock = new Map([
  ['a', 1],
  ['b', 2],
  ['A', 3],
]);
const lower = (key) => key.toLowerCase();

it('mapToArray keeps one result per element, as Array.from does', () => {
  expect(mapToArray(prices, Math.floor)).toEqual([1, 3, 1]);
  expect(mapToArray('😀a', (...args) => args)).toEqual(Array.from('😀a', (...args) => args));
});

it('mapToSet merges, or throws on request', () => {
  expect([...mapToSet(prices, Math.floor)]).toEqual([1, 3]);
  expect(mapToSet(prices, String, { onCollision: 'throw' }).size).toBe(3);
  expect(() => mapToSet(prices, Math.floor, { onCollision: 'throw' })).toThrow('1.4 maps to 1');
});

it('mapValues keeps keys and order, and loses no entry', () => {
  expect([...mapValues(stock, (value, key) => key + value)]).toEqual([
    ['a', 'a1'],
    ['b', 'b2'],
    ['A', 'A3'],
  ]);
  expect(() =>
    mapValues(
      [
        ['a', 1],
        ['a', 2],
      ],
      String,
    ),
  ).toThrow(CollisionError);
  expect(() => mapValues({ a: 1 }, String)).toThrow('Object.entries');
});

it('mapKeys throws on a collision by default', () => {
  expect(() => mapKeys(stock, lower)).toThrow(expect.objectContaining({ name: 'CollisionError', key: 'a' }));
  expect(() => mapKeys(stock, lower, { onCollision: 'merge' })).toThrow(TypeError);
});

it.each([
  ['first', 1],
  ['last', 3],
  [(earlier, later, key) => `${key}${earlier}${later}`, 'a13'],
])('mapKeys resolves a collision by %s', (onCollision, value) => {
  expect([...mapKeys(stock, lower, { onCollision })]).toEqual([
    ['a', value],
    ['b', 2],
  ]);
});

it('groupBy keeps input order and the type of keys', () => {
  expect([...groupBy([10, 2, NaN, 10.5, NaN], Math.floor)]).toEqual([
    [10, [10, 10.5]],
    [2, [2]],
    [NaN, [NaN, NaN]],
  ]);
});
