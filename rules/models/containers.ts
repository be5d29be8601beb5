import type ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { libraryName } from '../compiler/imports.js';
import { memoByChecker } from '../compiler/memo.js';
import type { Type } from '../compiler/type.js';
import {
  type ContainerName,
  type Invalidation,
  invalidationTable,
  type PositionContract,
} from './invalidation-table.js';

export interface Container {
  readonly name: string;
  readonly isOurs: boolean;
  readonly contract: PositionContract;
}

function sdslContract(...changes: string[]): PositionContract {
  const sources = [
    'begin',
    'end',
    'rBegin',
    'rEnd',
    'find',
    'lowerBound',
    'upperBound',
    'reverseLowerBound',
    'reverseUpperBound',
  ];
  return {
    changes: Object.fromEntries([...changes, 'clear'].map((name): [string, Invalidation] => [name, 'always'])),
    handsOut: Object.fromEntries([...sources, 'eraseElementByIterator'].map((name) => [name, 'cursor'])),
    takesTokens: { eraseElementByIterator: [0], updateKeyByIterator: [0] },
    asksValidity: [],
  };
}

const erasers = ['eraseElementByIterator', 'eraseElementByPos'];
const sdslSequence = sdslContract(
  ...erasers,
  'eraseElementByValue',
  'insert',
  'pushFront',
  'popFront',
  'sort',
  'reverse',
  'unique',
  'cut',
);
// Erasing swaps keys between tree nodes, so any iterator may change its entry. Inserting moves no key.
const sdslTree = sdslContract(...erasers, 'eraseElementByKey');
// A linked node lasts until it is itself erased.
const sdslLinked = sdslContract();

const sdslContracts = new Map([
  ['Vector', sdslSequence],
  ['Deque', sdslSequence],
  ['OrderedMap', sdslTree],
  ['OrderedSet', sdslTree],
  ['LinkList', sdslLinked],
  ['HashMap', sdslLinked],
  ['HashSet', sdslLinked],
]);

/** Every method that takes a position, of any container: a cheap test before types are asked for. */
export const positionTakers: ReadonlySet<string> = new Set(
  [...Object.values(invalidationTable), sdslTree].flatMap(({ takesTokens }) => Object.keys(takesTokens)),
);

/** Every method that hands out a position, of any container. */
export const positionSources: ReadonlySet<string> = new Set(
  [...Object.values(invalidationTable), sdslTree].flatMap(({ handsOut }) => Object.keys(handsOut)),
);

/** The container of our library or of js-sdsl that the expression holds, or that its class extends. */
export function containerOf(checker: Checker, expression: ts.Expression): Container | undefined {
  return containerOfType(checker, checker.typeOf(expression));
}

const containerOfType = memoByChecker((checker, type: Type): Container | undefined => {
  const containers = type.present.map((alternative) => {
    for (const symbol of alternative.ancestry) {
      const { name } = symbol;
      if (
        Object.hasOwn(invalidationTable, name) &&
        !symbol.isBuiltIn &&
        symbol.packageName === libraryName &&
        symbol.declarations[0].getSourceFile().fileName.includes('/lib/')
      ) {
        return { name, isOurs: true, contract: invalidationTable[name as ContainerName] };
      }
      const contract = sdslContracts.get(name);

      if (contract && /^@?js-sdsl(\/|$)/.test(symbol.packageName ?? '')) return { name, isOurs: false, contract };
    }
    return undefined;
  });
  return containers.includes(undefined) ? undefined : containers[0];
});

export function invalidationBy({ contract }: Container, operation: string): Invalidation {
  return Object.hasOwn(contract.changes, operation) ? contract.changes[operation] : 'never';
}
