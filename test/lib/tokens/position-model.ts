import assert from 'node:assert/strict';

export type Entry = [key: any, value: any];

/** A container beside the plain array of entries that it must equal. */
export interface Subject {
  container: any;
  entries: Entry[];
  isSet: boolean;
}

/** Draws an integer from 0 up to but not including the limit. */
export type Draw = (limit: number) => number;

export function drawFrom(seed: number): Draw {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

export function elementOf({ isSet }: Subject, entry: Entry | undefined) {
  return isSet ? entry?.[0] : entry;
}

export function checkContents(subject: Subject): void {
  const { container, entries } = subject;
  assert.equal(container.size, entries.length);
  assert.deepEqual([...container.entries()], entries);
  assert.deepEqual([...container.reversed().entries()], entries.toReversed());
  assert.deepEqual(container.first(), elementOf(subject, entries[0]));
  assert.deepEqual(container.last(), elementOf(subject, entries.at(-1)));
}

export function checkToken({ container, entries }: Subject, token, rank: number): void {
  assert.equal(container.rankAt(token), rank);
  assert.equal(container.hasAt(token), rank in entries);
  if (rank in entries) assert.deepEqual(container.entryAt(token), entries[rank]);
}

function drawToken({ container, entries }: Subject, draw: Draw): [token: unknown, rank: number] {
  const rank = draw(entries.length + 2) - 1;
  if (rank === -1) return [container.beforeStartToken(), rank];
  return [rank === entries.length ? container.pastEndToken() : container.tokenAtRank(rank), rank];
}

type Operation = (subject: Subject, draw: Draw) => void;

export const positionalReads: Operation[] = [
  function at(subject, draw) {
    const rank = draw(2 * subject.entries.length + 4) - subject.entries.length - 2;
    assert.deepEqual(subject.container.at(rank), elementOf(subject, subject.entries.at(rank)));
  },

  function advance(subject, draw) {
    const { container, entries } = subject;
    const [token, rank] = drawToken(subject, draw);
    const steps = draw(2) ? draw(5) - 2 : draw(2 * entries.length + 1) - entries.length;
    const target = Math.max(-1, Math.min(entries.length, rank + steps));
    const moved = container.advance(token, steps);
    checkToken(subject, moved, target);
    assert.equal(container.distance(token, moved), target - rank);
    assert.equal(container.compareTokens(token, moved), Math.sign(rank - target));
  },

  function between(subject, draw) {
    const [from, start] = drawToken(subject, draw);
    const [to, end] = drawToken(subject, draw);
    const options = { includeFrom: draw(2) === 0, includeTo: draw(2) === 0 };
    const expected = subject.entries.filter(
      (_, rank) =>
        (rank > start || (rank === start && options.includeFrom)) &&
        (rank < end || (rank === end && options.includeTo)),
    );
    checkRange(subject, subject.container.between(from, to, options), expected);
  },

  function setAt({ container, entries, isSet }, draw) {
    if (isSet || entries.length === 0) return;
    const rank = draw(entries.length);
    container.setAt(container.tokenAtRank(rank), (entries[rank][1] = draw(1000)));
  },
];

export function checkRange(subject: Subject, range, expected: Entry[]): void {
  const elements = expected.map((entry) => elementOf(subject, entry));
  assert.equal(range.size, expected.length);
  assert.deepEqual([...range], elements);
  assert.deepEqual(range.reversed().toArray(), elements.toReversed());
  assert.deepEqual([range.first(), range.last()], [elements[0], elements.at(-1)]);
}

export const positionalRemovals: Operation[] = [
  (subject) => assert.deepEqual(subject.container.popFirst(), elementOf(subject, subject.entries.shift())),
  (subject) => assert.deepEqual(subject.container.popLast(), elementOf(subject, subject.entries.pop())),

  function deleteAt(subject, draw) {
    const [token, rank] = drawToken(subject, draw);
    if (!(rank in subject.entries)) return assert.throws(() => subject.container.deleteAt(token), RangeError);
    subject.entries.splice(rank, 1);
    checkToken(subject, subject.container.deleteAt(token), rank);
  },

  function wanderWithCursor(subject, draw) {
    const { container, entries } = subject;
    const [token, start] = drawToken(subject, draw);
    const cursor = container.cursor(token);
    // Half a rank stands for the gap that a deletion leaves.
    let rank = start;
    for (let step = 0; step < 8; step++) {
      if (rank in entries && draw(4) === 0) {
        cursor.delete();
        entries.splice(rank, 1);
        rank -= 0.5;
      } else if (draw(2)) {
        rank = Math.min(Math.floor(rank + 1), entries.length);
        assert.equal(cursor.next(), rank in entries);
      } else {
        rank = Math.max(Math.ceil(rank - 1), -1);
        assert.equal(cursor.previous(), rank in entries);
      }
      if (rank in entries) assert.deepEqual([cursor.key, cursor.value], entries[rank]);
      else assert.throws(() => cursor.key, RangeError);
      checkToken(subject, cursor.token(), Math.ceil(rank) + 0);
    }
  },
];
