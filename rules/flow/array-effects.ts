import ts from 'typescript';
import type { Mutation } from './mutations.js';
import { numberLiteralOf } from '../compiler/syntax/expressions.js';

/** What a mutation does to the positions of an array's elements. */
export type ArrayEffect =
  /** Later elements move down. */
  | 'removes'
  /** Later elements move up. */
  | 'inserts'
  /** Later elements move by an unknown amount, perhaps none. */
  | 'resizes'
  | 'reorders'
  | 'appends'
  /** Drops the last element. */
  | 'pops'
  /** Drops all from some position on. */
  | 'truncates'
  | 'overwrites';

const effectByOperation = new Map<string, ArrayEffect>([
  ...['shift', 'popFirst', 'removeAt', 'removeFirst', 'removeWhere'].map((name) => [name, 'removes'] as const),
  ...['unshift', 'pushFirst'].map((name) => [name, 'inserts'] as const),
  ...['sort', 'reverse', 'sortBy', 'sortNumbers'].map((name) => [name, 'reorders'] as const),
  ...['push', 'pushLast', 'add'].map((name) => [name, 'appends'] as const),
  ...['pop', 'popLast', 'popAny'].map((name) => [name, 'pops'] as const),
  ...['[]=', 'fill', 'copyWithin'].map((name) => [name, 'overwrites'] as const),
  ['length=', 'truncates'],
]);

/** `undefined` for a method that only reads, and when the place gets another array. */
export function arrayEffectOf({ operation, args }: Mutation): ArrayEffect | undefined {
  if (operation !== 'splice') return effectByOperation.get(operation);
  if (args.some(ts.isSpreadElement)) return numberLiteralOf(args[1] ?? args[0]) === 0 ? 'inserts' : 'resizes';
  if (args.length < 2) return 'truncates';
  const removed = numberLiteralOf(args[1]);
  const added = args.length - 2;
  if (removed === added) return 'overwrites';
  if (added === 0) return 'removes';
  return removed === 0 ? 'inserts' : 'resizes';
}

/** The position from which a removal or insertion moves elements, where an argument gives it. */
export function positionOf({ operation, args }: Mutation): ts.Expression | undefined {
  return operation === 'splice' || operation === 'removeAt' ? args.at(0) : undefined;
}
