import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, expect, it } from 'vitest';
import * as library from '../../../lib/index.js';
import { cursorContract, invalidationTable } from '../../../rules/models/invalidation-table.js';

const { ForeignTokenError, StaleTokenError } = library;
const PRESENT = 20;
const ABSENT = 25;

function make(name: string) {
  return new library[name]([10, 20, 30].map((key) => (name.endsWith('Map') ? [key, 'old'] : key)));
}

/** The names of an object's methods, its internal ones included. */
function methodsOf(object): string[] {
  if (object === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(object))
    .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
    .map(([name]) => name);
  return [...new Set([...own, ...methodsOf(Object.getPrototypeOf(object))])];
}

/** Methods that the published types leave out. */
const internal = new Set([
  ...['elementAt', 'replaceValue', 'placeAt', 'pop', 'lookUp', 'put', 'putAfterEquals', 'putWithToken', 'load'],
  ...['copyInto', 'foundToken', 'combine', 'treeOf', 'truncate', 'indexWhere', 'ranksWithin', 'putAtEnd'],
  ...['internals', 'describeContents', 'loadThrough', 'createEmpty', 'treeOfTwin', 'ranksOf'],
]);

/** Between them, these suit every method. One that does not suit throws or does nothing. */
const argumentLists: ((container) => unknown[])[] = [
  () => [],
  () => [1],
  ...[PRESENT, ABSENT, 99].flatMap((key) => [() => [key, 'old'], () => [key, 'new'], () => [key, () => 'new']]),
  () => [[]],
  () => [[ABSENT]],
  () => [{ gt: PRESENT }],
  () => [{ gt: 99 }],
  () => [() => true, 0],
  (container) => [new container.constructor()],
  (container) => [container.firstToken?.()],
  (container) => [container.firstToken?.(), 'new'],
  (container) => [container.firstToken?.(), container.lastToken?.()],
];

function throws(action: () => unknown, error: new (...args: never[]) => Error = Error): boolean {
  try {
    action();
    return false;
  } catch (thrown) {
    return thrown instanceof error;
  }
}

function positionIn(result): [kind: string, token: unknown] | undefined {
  const is = (value, type: string) => value?.constructor?.name === type;
  if (is(result, 'Token')) return ['token', result];
  if (is(result, 'Cursor')) return ['cursor', result.token()];
  if (is(result?.token, 'Token')) return ['token property', result.token];
  return is(result?.[1], 'Token') ? ['token pair', result[1]] : undefined;
}

/** Calls the method in every way that it accepts, each time on a new container, and notes what happened. */
function observe(name: string, method: string) {
  return argumentLists.flatMap((argumentsFor) => {
    const container = make(name);
    const before = container.toArray();
    const iterator = container[Symbol.iterator]();
    const [token, cursor] = [container.lastToken?.(), container.cursor?.()];
    const args = argumentsFor(container);
    let result;
    if (throws(() => (result = container[method](...args)))) {
      expect([...iterator]).toEqual(before);
      return [];
    }
    const invalidated = throws(() => iterator.next(), StaleTokenError);
    expect(invalidated).toBe(container.size !== before.length || method.startsWith('push'));
    if (token) expect([container.isValid(token), cursor.isValid()]).toEqual([!invalidated, !invalidated]);
    const position = args.includes(result) ? undefined : positionIn(result);
    if (position) expect(container.isValid(position[1])).toBe(true);
    const changed = !isDeepStrictEqual(container.toArray(), before);
    return [{ invalidated, changed, result: position?.[0] ?? (result === undefined ? 'undefined' : 'other') }];
  });
}

describe.each(Object.entries(invalidationTable))('%s', (name, contract) => {
  const methods = methodsOf(make(name)).filter((method) => !internal.has(method));

  it('changes, invalidates and hands out exactly what the table says', () => {
    const changes = {};
    const handsOut = {};
    for (const method of methods) {
      const calls = observe(name, method);
      expect(calls, method).not.toEqual([]);
      const invalidating = calls.filter(({ invalidated }) => invalidated).length;
      if (calls.some(({ changed }) => changed)) {
        changes[method] = invalidating === calls.length ? 'always' : invalidating ? 'when it adds or removes' : 'never';
      }
      const results = [...new Set(calls.map(({ result }) => result))].sort().join(' or ');
      if (/token|cursor/.test(results)) handsOut[method] = results;
    }
    expect(changes).toEqual(contract.changes);
    expect(handsOut).toEqual(contract.handsOut);
  });

  it.runIf(name !== 'SortedArray').each([
    ['stale', StaleTokenError],
    ['foreign', ForeignTokenError],
  ])('refuses a %s token exactly where the table says', (fault, error) => {
    const refusing = {};
    for (const method of methods) {
      for (const position of [0, 1]) {
        const container = make(name);
        const bad = fault === 'stale' ? container.firstToken() : container.clone().firstToken();
        if (fault === 'stale') container.popLast();
        const before = container.toArray();
        const args = [container.firstToken(), container.firstToken()].with(position, bad);
        if (contract.asksValidity.includes(method)) expect(container[method](bad)).toBe(false);
        if (!throws(() => container[method](...args), error)) continue;
        (refusing[method] ??= []).push(position);
        expect(container.toArray()).toEqual(before);
      }
    }
    expect(refusing).toEqual(contract.takesTokens);
  });

  it.runIf(name.endsWith('Map'))('has cursors that keep their contract', () => {
    const use = (cursor, member: string, argument?) =>
      member === 'key' || member === 'value' ? cursor[member] : cursor[member](argument);

    for (const [method, invalidation] of Object.entries(cursorContract.changes)) {
      const container = make(name);
      const token = container.firstToken();
      const cursor = container.cursor(token);
      use(cursor, method, 'new');
      expect(container.first()).not.toEqual([10, 'old']);
      expect([container.isValid(token), cursor.isValid()]).toEqual([invalidation === 'never', true]);
    }

    const container = make(name);
    const oldToken = container.firstToken();
    const cursor = container.cursor(oldToken);
    container.popLast();
    for (const member of cursorContract.needsFreshCursor) expect(() => use(cursor, member)).toThrow(StaleTokenError);
    expect(() => cursor.moveTo(oldToken)).toThrow(StaleTokenError);
    expect(() => cursor.moveTo(make(name).firstToken())).toThrow(ForeignTokenError);
    expect(cursor.isValid()).toBe(false);
    expect(cursor.moveTo(container.lastToken()).key).toBe(PRESENT);
  });
});

it('is the table in the manual', () => {
  const manual = readFileSync(new URL('../../../docs/containers.md', import.meta.url), 'utf8');
  const section = manual.split('\n## ').find((text) => text.startsWith('What invalidates what'))!;
  const [head, , ...rows] = section
    .split('\n')
    .filter((line) => line.startsWith('|'))
    .map((line) => line.split('|').slice(1, -1));
  const namesIn = (cell: string) => [...cell.matchAll(/`([\w.]+)`/g)].map(([, name]) => name);

  const documented = {};
  for (const [owners, ...cells] of rows) {
    for (const owner of namesIn(owners)) {
      const entries = cells.flatMap((cell, i) =>
        namesIn(cell).map((method) => [method, head[i + 1].trim().toLowerCase()]),
      );
      documented[owner] = Object.fromEntries(entries);
    }
  }
  const contracts = Object.entries({ ...invalidationTable, Cursor: cursorContract });
  expect(documented).toEqual(Object.fromEntries(contracts.map(([name, { changes }]) => [name, changes])));
});
