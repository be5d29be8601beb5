import type ts from 'typescript';
import type { FunctionWithBody } from '../../compiler/functions.js';
import type { Key } from './keys.js';

export type Primitive = number | string | boolean | null | undefined;

/** The content of a value that is present, and that the comparator only passes on or reads members of. */
export const opaque = Symbol('opaque');
export type Content = Primitive | typeof opaque;

/** The variables of one call. */
export interface Scope {
  readonly variables: Map<ts.Node, Value>;
  readonly parent?: Scope;
  readonly receiver?: Value;
}

export interface Value {
  readonly content: Content;
  /** A bit for each element that the value depends on. None for a constant or a setting. */
  readonly sides: number;
  /** How the value is computed, as source text with a placeholder for the element. */
  readonly shape: string;
  /** Equal for values that are known to be the same; members and results of calls follow it. */
  readonly identity: string;
  /** The key that this value is, apart from conversions that keep its order. */
  readonly key?: Key;
  /** The shape of the one key that this value was computed from. */
  readonly source?: string;
  readonly closure?: { readonly fn: FunctionWithBody; readonly scope: Scope };
  readonly items?: readonly Value[];
  /** What a date made by the comparator converts to. */
  readonly time?: Value;
}

export function identityOf(content: Primitive): string {
  return typeof content === 'string' ? JSON.stringify(content) : String(content);
}

export function constant(content: Primitive): Value {
  const identity = identityOf(content);
  return { content, sides: 0, shape: identity, identity };
}

/** An object that does not depend on the elements, known by its text. */
export function fixedObject(text: string): Value {
  return { content: opaque, sides: 0, shape: text, identity: text };
}

/** The result of an operation on other values. */
export function computed(content: Primitive, operation: string, operands: readonly Value[]): Value {
  const sides = sidesOf(operands);
  const identity = identityOf(content);
  if (sides === 0 || isTwoSided(sides)) return { content, sides, shape: identity, identity };
  const shapes = operands.map(({ shape }) => shape);
  const shape = /^\w/.test(operation)
    ? `${operation}(${shapes.join(', ')})`
    : `(${shapes.length === 1 ? operation + shapes[0] : shapes.join(` ${operation} `)})`;
  const sources = new Set(operands.filter((operand) => operand.sides !== 0).map(({ source }) => source));
  return { content, sides, shape, identity, source: sources.size === 1 ? [...sources][0] : shape };
}

export function sidesOf(values: readonly Value[]): number {
  return values.reduce((sides, value) => sides | value.sides, 0);
}

export function isTwoSided(sides: number): boolean {
  return (sides & (sides - 1)) !== 0;
}

/** Whether one value comes from one element alone, and the other from the other. */
export function areOpposite(left: Value, right: Value): boolean {
  const isSingle = ({ sides }: Value): boolean => sides !== 0 && !isTwoSided(sides);
  return isSingle(left) && isSingle(right) && left.sides !== right.sides;
}

export function isMissing(content: Content): content is null | undefined {
  return content === null || content === undefined;
}
