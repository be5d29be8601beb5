import ts from 'typescript';
import { memoByChecker } from './memo.js';
import { isBuiltIn } from './imports.js';
import { unwrap } from './syntax/wrappers.js';

/** The type of the expression as written, casts included. Ask only after the syntax fits: this is the costly call. */
export const typeOf = memoByChecker((checker, node: ts.Node): ts.Type => checker.getTypeAtLocation(node));

/** The type of the value under any casts and `!`; the cast's own type where nothing better is known. */
export function uncastTypeOf(checker: ts.TypeChecker, expression: ts.Expression): ts.Type {
  const type = typeOf(checker, unwrap(expression));
  return type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) ? typeOf(checker, expression) : type;
}

/** The members of a union, with type parameters replaced by their constraints. */
export function alternativesOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.isUnion()) return type.types.flatMap((member) => alternativesOf(checker, member));
  const constraint = type.flags & ts.TypeFlags.Instantiable ? checker.getBaseConstraintOfType(type) : undefined;
  return constraint && constraint !== type ? alternativesOf(checker, constraint) : [type];
}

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

/** What a value of the type can be at run time. Enums and branded primitives count as their primitive. */
export const valueKindsOf = memoByChecker(
  (checker, type: ts.Type): ReadonlySet<ValueKind> =>
    new Set(
      alternativesOf(checker, type)
        .filter((member) => !(member.flags & ts.TypeFlags.Never))
        .map((member) => kindOf(checker, member)),
    ),
);

/** Whether the type has values, and each is of one of these kinds. */
export function isOnly(checker: ts.TypeChecker, type: ts.Type, ...kinds: ValueKind[]): boolean {
  const found = valueKindsOf(checker, type);
  return found.size > 0 && [...found].every((kind) => kinds.includes(kind));
}

export function mayBeMissing(checker: ts.TypeChecker, type: ts.Type): boolean {
  const kinds = valueKindsOf(checker, type);
  return kinds.has('undefined') || kinds.has('null');
}

function kindOf(checker: ts.TypeChecker, type: ts.Type): ValueKind {
  const { flags } = type;
  if (type.isIntersection()) {
    const kinds = type.types.flatMap((part) => [...valueKindsOf(checker, part)]);
    return (
      kinds.find((kind) => kind !== 'object' && kind !== 'unknown') ?? (kinds.includes('object') ? 'object' : 'unknown')
    );
  }
  if (flags & ts.TypeFlags.NumberLike) return 'number';
  if (flags & ts.TypeFlags.StringLike) return 'string';
  if (flags & ts.TypeFlags.BigIntLike) return 'bigint';
  if (flags & ts.TypeFlags.BooleanLike) return 'boolean';
  if (flags & ts.TypeFlags.ESSymbolLike) return 'symbol';
  if (flags & ts.TypeFlags.Null) return 'null';
  if (flags & ts.TypeFlags.VoidLike) return 'undefined';
  if (flags & ts.TypeFlags.NonPrimitive) return 'object';
  if (!(flags & ts.TypeFlags.Object)) return 'unknown';
  const symbol = type.getSymbol();
  if (symbol?.name === 'Date' && isBuiltIn(symbol)) return 'date';
  if (type.getCallSignatures().length > 0) return 'function';
  // `{}` admits primitives.
  return type.getProperties().length === 0 && checker.getIndexInfosOfType(type).length === 0 ? 'unknown' : 'object';
}
