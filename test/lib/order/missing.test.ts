import fc from 'fast-check';
import { expect, it } from 'vitest';
import { by, missingFirst, missingLast, natural, reversed } from '../../../lib/index.js';
import { seeded } from '../arbitraries.js';

it('puts missing keys at one end, in input order, and the rest in the given order', () => {
  const row = fc.record({ id: fc.nat(), n: fc.constantFrom(null, undefined, 0, 1, 2, -1) });
  const property = fc.property(fc.array(row), fc.constantFrom(natural, reversed(natural)), (rows, order) => {
    const missing = rows.filter(({ n }) => typeof n !== 'number');
    const present = rows.filter(({ n }) => typeof n === 'number').sort((a, b) => order(a.n, b.n));
    expect(rows.toSorted(by((x) => x.n, missingFirst(order)))).toEqual([...missing, ...present]);
    expect(rows.toSorted(by((x) => x.n, missingLast(order)))).toEqual([...present, ...missing]);
  });
  fc.assert(property, seeded);
});
