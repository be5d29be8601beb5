import ts from 'typescript';
import { referencesTo, variableAssignedFrom } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { statementsOf } from '../../compiler/syntax/branches.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import type { Scan } from '../../facts/extrema/scans.js';
import { type NaNRisk, nanRiskOf } from '../../facts/nan-risk.js';
import { nanTestsIn } from '../../facts/screening.js';
import { constantNumberOf } from '../../flow/constant-number.js';
import { valueOf } from '../../flow/origins.js';
import { mentions } from '../../flow/same-value.js';
import { admitsFirst, isDrawnFromList, seedsOf } from './seeds.js';

/** How a NaN gets into the lead: it `sticks` if it comes first, or `resets` the scan wherever it comes. */
export interface OrderDependence {
  readonly effect: 'sticks' | 'resets';
  readonly risk: Exclude<NaNRisk, 'proved'>;
}

/** Whether the answer of a comparison scan may depend on where a NaN stands. Against a constant seed, NaN just loses. */
export function orderDependenceOf(checker: Checker, scan: Scan): OrderDependence | undefined {
  if (!scan.decision || (!scan.loop && !scan.reduce)) return undefined;
  const seeds = seedsOf(checker, scan);
  if (!seeds) return undefined;
  const drawn = seeds.find((seed) => isDrawnFromList(checker, seed));
  const startsWithData =
    drawn !== undefined ||
    scan.reduce?.args.length === 1 ||
    (scan.holds === 'index' && seeds.some((seed) => (constantNumberOf(checker, seed) ?? -1) >= 0));
  if (!scan.winsByDefault && !startsWithData && !admitsFirst(checker, scan)) return undefined;

  // Skipping NaN inside the loop does nothing for a seed that is NaN already.
  const seed = !scan.winsByDefault && scan.holds === 'value' ? drawn : undefined;
  const tests = nanTestsIn(scopeOfScan(scan));
  if (tests.some((test) => !seed || !onlySkipsCandidate(checker, scan, test))) return undefined;
  const risk = nanRiskOf(checker, valueOf(tests.length > 0 && seed ? seed : scan.candidate));
  return risk === 'proved' ? undefined : { effect: scan.winsByDefault ? 'resets' : 'sticks', risk };
}

function scopeOfScan({ step, reduce, loop }: Scan): ts.Node {
  const outer = reduce && contains(reduce.call, step) ? reduce.call : (loop ?? step);
  return enclosingFunction(outer) ?? outer;
}

function onlySkipsCandidate(checker: Checker, scan: Scan, test: ts.Node): boolean {
  const branch = ts.findAncestor(test, ts.isIfStatement);
  const call = ts.findAncestor(test, ts.isCallExpression);
  if (!branch || !call || !scan.loop || !contains(scan.loop, branch)) return false;
  const skips = contains(branch, scan.step) || statementsOf(branch.thenStatement).every(ts.isContinueStatement);
  return skips && mentions(checker, call, scan.candidate);
}

/** Whether the result, or the variable that takes it, is tested for NaN or given a fallback. */
export function isCheckedForNaN(checker: Checker, result: ts.Expression): boolean {
  const outer = wrapped(result);
  const variable = variableAssignedFrom(checker, outer);
  return [outer, ...(variable ? referencesTo(checker, variable) : [])].some((use) => {
    const { parent } = wrapped(use);
    if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.BarBarToken) return true;
    return (ts.isCallExpression(parent) || ts.isBinaryExpression(parent)) && nanTestsIn(parent).length > 0;
  });
}
