import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parametersOf, resolveFunction, returnedExpressions } from '../../compiler/functions.js';
import { memoByChecker } from '../../compiler/memo.js';
import { excerpt, isPureRead, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { diagnose, type Diagnosis } from './diagnosis.js';
import { resultsOf } from './outline.js';
import { type Site, sitesIn } from './sites.js';

export interface Fault extends Diagnosis {
  readonly site: Site;
  /** Where to report it. */
  readonly node: ts.Node;
  /** How a message refers to the comparator. */
  readonly subject: string;
  /** The comparator's own function, if the fault lies in it and it stands in this file. */
  readonly owner?: FunctionWithBody;
  /** The one returned expression of the owner that the fault comes from. */
  readonly returned?: ts.Expression;
}

export const comparatorSitesIn = memoByChecker(sitesIn);

/** The faults of the comparators that a file uses: one for each function, however often it is used. */
export const comparatorFaultsIn = memoByChecker((checker, file: ts.SourceFile): readonly Fault[] =>
  distinct(
    comparatorSitesIn(checker, file).flatMap((site) => {
      const diagnosis = diagnose(checker, site);
      return diagnosis && holdsFor(site, diagnosis) ? [locate(checker, site, diagnosis)] : [];
    }),
  ),
);

/** Whether the fault shows only on ties that a sort survives, or only on a missing key that the code does not prove. */
export function isTieFault({ kind, site, absence }: Fault): boolean {
  if (absence) return absence.sign !== 'declared';
  return (kind === 'negativeOnTies' || kind === 'positiveOnTies') && site.role !== 'lookup';
}

/** A `compare` or a `comparator` may test for equality or feed a heap, so it must show both signs; a `sorter` need not. */
function holdsFor({ role, name = '' }: Site, { kind, counterexample, absence, fn }: Diagnosis): boolean {
  if (role !== 'named' || kind === 'mixedKinds' || kind === 'wrongJoint') return true;
  if (
    !fn ||
    !counterexample ||
    ['mismatchedKeys', 'negativeOnTies', 'positiveOnTies'].includes(kind) ||
    (kind === 'intransitive' && !absence)
  )
    return false;
  const { outcomes } = counterexample;
  if (outcomes.some(({ result }) => typeof result === 'string')) return false;
  if (kind === 'boolean' || kind === 'oneSign' || counterexample.law === 'ties') {
    return (
      hints.sorts.test(name) &&
      !hints.question.test(name) &&
      outcomes.some(({ run }) => run.comparisons.some(({ operator }) => operator.endsWith('strict')))
    );
  }
  return kind !== 'asymmetric' || resultsOf(fn).some((result) => numberLiteralOf(result) === -1);
}

function distinct(faults: readonly Fault[]): Fault[] {
  const harmOf = (fault: Fault): number =>
    isTieFault(fault)
      ? Number(fault.absence?.sign === 'expected' || (fault.kind === 'negativeOnTies' && fault.canTiesDiffer))
      : 2;
  const byCulprit = new Map<ts.Node, Fault>();
  for (const fault of faults) {
    const culprit = fault.owner ?? fault.node;
    const known = byCulprit.get(culprit);
    if (!known || harmOf(fault) > harmOf(known)) byCulprit.set(culprit, fault);
  }
  return [...byCulprit.values()];
}

function locate(checker: Checker, site: Site, diagnosis: Diagnosis): Fault {
  const { comparator } = site;
  const file = comparator.getSourceFile();
  const direct = resolveFunction(checker, comparator);
  // A helper or a factory is at fault only if it fails by itself too: it may have been given the wrong keys.
  const called = diagnosis.counterexample?.outcomes[0].run.exits.map(({ fn }) => fn) ?? [];
  // A named function of one element is sound as a key, and only misused as an order.
  const isMisusedKey = diagnosis.kind === 'ignoresArgument' && isNamedKey(comparator, direct);
  const suspects = isMisusedKey ? [] : diagnosis.kind === 'boolean' ? [diagnosis.fn] : [...called, diagnosis.fn];
  for (const fn of new Set(suspects)) {
    if (fn?.getSourceFile() !== file) continue;
    const own = fn === direct ? diagnosis : diagnose(checker, site, fn);
    if (!own || familyOf(own) !== familyOf(diagnosis)) continue;
    const returned = faultyReturnOf(fn, own);
    const name = ts.getNameOfDeclaration(fn);
    const isInline = fn === comparator;
    const node =
      own.culprit ?? (returned && !(isInline && returned === fn.body) ? unwrap(returned) : (!isInline && name) || fn);
    const subject = name && !isInline ? `\`${excerpt(name)}\`` : 'This comparator';
    return { ...diagnosis, behaviour: own.behaviour, site, node, subject, owner: fn, returned };
  }
  const subject = ts.isFunctionLike(comparator) ? 'This comparator' : `\`${excerpt(comparator)}\``;
  return { ...diagnosis, site, node: comparator, subject };
}

export function isNamedKey(comparator: ts.Expression, fn: FunctionWithBody | undefined): fn is FunctionWithBody {
  return fn !== undefined && isPureRead(comparator) && parametersOf(fn).length === 1;
}

/** Whether ties can differ depends on the caller, so a helper's fault on ties may be graded otherwise. */
function familyOf({ kind, counterexample }: Diagnosis): string {
  return counterexample?.law === 'ties' ? 'ties' : kind;
}

function faultyReturnOf(fn: FunctionWithBody, { counterexample }: Diagnosis): ts.Expression | undefined {
  const taken = counterexample?.outcomes.map(({ run }) => run.exits.findLast((exit) => exit.fn === fn)?.returned);
  const returns = new Set(taken ?? returnedExpressions(fn));
  return returns.size === 1 ? [...returns][0] : undefined;
}
