import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { libraryExportOf } from '../../compiler/imports.js';
import type { Type } from '../../compiler/type.js';
import { hints } from '../../facts/hints.js';
import { knownFunctionOf } from '../../models/known-calls.js';
import type { Extent } from './consumption.js';

/** What a call does with an iterator that it is given. */
export interface Effect {
  readonly extent: Extent;
  readonly loop?: ts.IterationStatement;
  /** Nothing is taken until the result is walked. */
  readonly isLazy?: boolean;
  /** The walk goes on after the call has returned a promise. */
  readonly isAsync?: boolean;
  readonly isAssumed?: boolean;
}

/** The effect of a call on an argument, from the language, our library, or the signature of a function without source. */
export function declaredEffectOf(
  checker: Checker,
  call: ts.CallExpression | ts.NewExpression,
  position: number,
  hasSource: boolean,
): Effect | undefined {
  const known = knownFunctionOf(checker, call.expression)?.model;
  if (known?.consumes) {
    if (position !== 0) return undefined;
    return known.consumes === 'lazily'
      ? { extent: known.returns === 'prefix' ? 'part' : 'all', isLazy: true }
      : { extent: known.consumes };
  }
  const exported = libraryExportOf(checker, call.expression);
  if (hasSource && (exported === undefined || position !== 0)) return undefined;
  if (!takesIterable(checker, call, position)) return undefined;
  if (ts.isNewExpression(call)) return exported === undefined ? undefined : { extent: 'all' };

  const result = checker.typeOf(call);
  const isAsync = result.member('then') !== undefined;
  if (!isAsync && !isFinished(result)) return undefined;
  const name = exported ?? call.expression.getText().split('.').pop() ?? '';
  return { extent: hints.takesPart.test(name) ? 'part' : 'all', isAsync, isAssumed: exported === undefined };
}

function takesIterable(checker: Checker, call: ts.CallExpression | ts.NewExpression, position: number): boolean {
  const declaration = checker.declaredParameterAt(call, position);
  if (!declaration || declaration.dotDotDotToken) return false;
  return checker
    .typeOf(declaration)
    .present.some((type) => type.collectionKind === 'iterable' || type.entity?.name === 'Finite');
}

/** Whether a result is plain data, which cannot hold on to an iterator and walk it later. */
function isFinished(result: Type): boolean {
  const kinds = result.kinds;
  if (!kinds.has('object') && !kinds.has('function') && !kinds.has('unknown')) return true;
  return ['array', 'typed-array', 'map', 'set'].includes(result.collectionKind);
}
