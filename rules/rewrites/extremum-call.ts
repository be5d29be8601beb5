import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { globalNameOf } from '../compiler/imports.js';
import type { Direction } from '../facts/extrema/math-extremum.js';
import { originsOf, typeAt, type Value } from '../flow/origins.js';

export type Wanted = 'value' | 'element' | 'index';

/** The library's function for an extremum. */
export function functionNameOf(direction: Direction, wanted: Wanted, hasSelector: boolean): string {
  if (wanted === 'index') return direction === 'max' ? 'indexOfMax' : 'indexOfMin';
  return hasSelector ? direction + (wanted === 'value' ? 'Of' : 'By') : direction;
}

/** The arguments that follow the list, with their leading comma. */
export function restOfArguments(
  selector: string | undefined,
  options: readonly (string | false | undefined)[],
): string {
  const given = options.filter((option) => typeof option === 'string');
  return (selector ? `, ${selector}` : '') + (given.length > 0 ? `, { ${given.join(', ')} }` : '');
}

/** Whether the value is a number or `undefined`. `Math.max` and `>` turn `null` and text into numbers; we do not. */
export function isNumeric(checker: Checker, value: Value): boolean {
  const kindsOf = (part: Value): string[] => {
    const type = typeAt(checker, part);
    return type ? [...type.kinds] : ['unknown'];
  };
  const fits = (kind: string): boolean => kind === 'number' || kind === 'undefined';
  const origins = originsOf(checker, value);
  const declared = kindsOf(value);
  const isCast = (origin: Value): boolean =>
    origin.trail.some(({ node }) => ts.isAssertionExpression(node.parent) || ts.isNonNullExpression(node.parent));
  if (declared.includes('number') && declared.every(fits)) {
    return !origins.some(
      (origin) => isCast(origin) && kindsOf(origin).some((kind) => kind === 'null' || kind === 'string'),
    );
  }
  const isComputed = (origin: Value): boolean =>
    origin.argument
      ? /^(Number|parseFloat|Math\.\w+)$/.test(globalNameOf(checker, origin.node) ?? '')
      : origin.path.length === 0 && kindsOf(origin).join() === 'number';
  return declared.join() === 'unknown' && origins.length > 0 && origins.every(isComputed);
}
