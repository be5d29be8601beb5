import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { globalNameOf, libraryExportOf } from '../../compiler/imports.js';
import type { Type } from '../../compiler/type.js';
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

const collectingGlobal =
  /^((Array|\w+\d+(Clamped)?Array)\.from(Async)?|Object\.fromEntries|(Object|Map)\.groupBy|Promise\.(all|allSettled|any|race)|Math\.sumPrecise)$/;
const collectingConstructor = /^((Weak)?(Map|Set)|\w+\d+(Clamped)?Array|AggregateError|URLSearchParams|Headers|Blob)$/;
const lazyInLibrary: ReadonlySet<string> = new Set(['map', 'skipNaN', 'withIndices', 'values']);
const takesPart = /first|take|head|peek|next|nth|chunk|skip|read|find|some|every|empty/i;

/** The effect of a call on an argument, from the language, our library, or the signature of a function without source. */
export function declaredEffectOf(
  checker: Checker,
  call: ts.CallExpression | ts.NewExpression,
  position: number,
  hasSource: boolean,
): Effect | undefined {
  const exported = libraryExportOf(checker, call.expression);
  if (exported !== undefined && position === 0) {
    if (lazyInLibrary.has(exported)) return { extent: 'all', isLazy: true };
    if (exported === 'take') return { extent: 'part', isLazy: true };
  } else if (hasSource) return undefined;

  const global = globalNameOf(checker, call.expression) ?? '';
  const collects = (ts.isNewExpression(call) ? collectingConstructor : collectingGlobal).test(global);
  if (collects) return position === 0 ? { extent: 'all' } : undefined;
  if (global === 'Iterator.from') return { extent: 'all', isLazy: true };
  if (!takesIterable(checker, call, position)) return undefined;
  if (ts.isNewExpression(call)) return exported === undefined ? undefined : { extent: 'all' };

  const result = checker.typeOf(call);
  const isAsync = result.member('then') !== undefined;
  if (!isAsync && !isFinished(result)) return undefined;
  const name = exported ?? call.expression.getText().split('.').pop() ?? '';
  return { extent: takesPart.test(name) ? 'part' : 'all', isAsync, isAssumed: exported === undefined };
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
