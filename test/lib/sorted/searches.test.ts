import { expect, it } from 'vitest';
import { natural } from '../../../lib/index.js';
import * as searches from '../../../lib/sorted/searches.js';

it.each(Object.keys(searches))('%s is right for every length, key and gap', (name) => {
  const keyOf = (n: number) => (name.includes('String') ? String(n + 1000) : n);
  const wrong: unknown[] = [];
  for (const repeats of [1, 3]) {
    for (let length = 0; length <= 70; length++) {
      const keys = Array.from({ length }, (_, index) => keyOf(2 * Math.floor(index / repeats)));
      for (let n = -1; n <= 2 * length; n++) {
        const key = keyOf(n);
        const expected = keys.filter((stored) => stored < key || (stored === key && name.startsWith('upper'))).length;
        if (searches[name](keys, key, natural) !== expected) wrong.push({ repeats, length, key });
      }
    }
  }
  expect(wrong).toEqual([]);
});
