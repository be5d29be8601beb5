import type ts from 'typescript';
import { variablesIn } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { type FunctionWithBody, parametersOf, resolveFunction, soleResultOf } from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { contains } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { keyOrderOf } from './key-order.js';
import { asDifference, signTableOf } from './sign-table.js';

/** A comparator that orders by one key. */
export interface SortOrder {
  readonly fn: FunctionWithBody;
  /** The left side of the comparison. Unwrapped. */
  readonly key: ts.Expression;
  /** The parameter that the key reads. */
  readonly parameter: ts.BindingName;
  readonly isAscending: boolean;
  readonly by: 'difference' | 'locale' | 'signs';
  /** Whether both sides are seen to read one key, of plain parameters. */
  readonly isSymmetric: boolean;
}

/** What a comparator sorts by, where it is one subtraction, one `localeCompare` or one table of signs. */
export function sortOrderOf(checker: Checker, comparator: ts.Expression): SortOrder | undefined {
  const fn = resolveFunction(checker, comparator);
  const result = fn && soleResultOf(fn);
  if (!fn || parametersOf(fn).length !== 2) return undefined;
  const method = result && asMethodCall(result);
  const collated =
    method?.name === 'localeCompare' && method.args.length > 0
      ? { left: method.receiver, right: method.args[0] }
      : undefined;
  const table = signTableOf([fn.body]);
  const sides = asDifference(result) ?? collated ?? table;
  const read = sides ? variablesIn(checker, sides.left) : [];
  const position = parametersOf(fn).findIndex((parameter) => read.some((variable) => contains(parameter, variable)));
  if (!sides || position === -1) return undefined;
  return {
    fn,
    key: unwrap(sides.left),
    parameter: parametersOf(fn)[position].name,
    isAscending: (position === 0) === (!table || table.results[0] < table.results[2]),
    by: table ? 'signs' : collated ? 'locale' : 'difference',
    isSymmetric: (method?.args.length ?? 1) === 1 && keyOrderOf(checker, fn, sides.left, sides.right) !== undefined,
  };
}
