import ts from 'typescript';
import type { Type } from './type.js';

export type ValueKind =
  | 'number'
  | 'bigint'
  | 'string'
  | 'boolean'
  | 'symbol'
  | 'null'
  | 'undefined'
  | 'date'
  | 'function'
  | 'object'
  | 'unknown';

/** The kind that the flags of a type settle. */
export function primitiveKindOf({ flags }: ts.Type): ValueKind | undefined {
  if (flags & ts.TypeFlags.NumberLike) return 'number';
  if (flags & ts.TypeFlags.StringLike) return 'string';
  if (flags & ts.TypeFlags.BigIntLike) return 'bigint';
  if (flags & ts.TypeFlags.BooleanLike) return 'boolean';
  if (flags & ts.TypeFlags.ESSymbolLike) return 'symbol';
  if (flags & ts.TypeFlags.Null) return 'null';
  if (flags & ts.TypeFlags.VoidLike) return 'undefined';
  return flags & ts.TypeFlags.NonPrimitive ? 'object' : undefined;
}

export function compositeKindOf(type: Type): ValueKind {
  if (type.isIntersection) {
    const kinds = type.parts.flatMap((part) => [...part.kinds]).filter((kind) => kind !== 'unknown');
    return kinds.find((kind) => kind !== 'object') ?? kinds.at(0) ?? 'unknown';
  }
  if (!type.isObject) return 'unknown';
  if (type.entity?.name === 'Date' && type.entity.isBuiltIn) return 'date';
  if (type.signatures.length > 0) return 'function';
  // `{}` admits primitives.
  return type.members.length === 0 && !type.isIndexed ? 'unknown' : 'object';
}
