import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { type FunctionWithBody, parametersOf, resolveFunction } from '../../compiler/functions.js';
import { libraryExportOf } from '../../compiler/imports.js';
import { excerpt, numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { hints } from '../../facts/hints.js';
import { placeholder } from '../../facts/key-order.js';
import { type KeyTraits, traitsOfType, untypedTraits } from '../prover/keys.js';
import type { Counterexample, Proof } from '../prover/laws.js';
import { isMissing, opaque } from '../prover/values.js';
import { type Absence, absenceIn } from './absence.js';
import { functionAt } from './candidates.js';
import { type ElementNames, explain, labelOf } from './explanation.js';
import { subtractsText } from './numeric-text.js';
import {
  argumentsReadBy,
  endsInTest,
  forgetsToReturn,
  isDeclaredKeyFunction,
  isDeclaredPredicate,
  onlySignOf,
  relationNamedBy,
  resultsOf,
  subtractsOneFormula,
  wrongJointIn,
} from './outline.js';
import { proofOf } from './proofs.js';
import { holdsEntries, isFiltered } from './provenance.js';
import { randomCallIn } from './randomness.js';
import type { Site } from './sites.js';
import { numberAmongTextIn } from './stand-ins.js';

export type FaultKind =
  | 'boolean'
  | 'oneSign'
  | 'asymmetric'
  | 'mismatchedKeys'
  | 'intransitive'
  | 'missingKey'
  | 'mixedKinds'
  | 'wrongJoint'
  | 'subtractsStrings'
  | 'ignoresArgument'
  | 'noResult'
  | 'random'
  | 'nonStrictPredicate'
  | 'nonStrict'
  | 'negativeOnTies'
  | 'positiveOnTies';

export interface Diagnosis {
  readonly kind: FaultKind;
  /** What the comparator does, as a phrase that follows "it". */
  readonly behaviour: string;
  readonly counterexample?: Counterexample;
  /** For a fault on ties: whether two tied elements can be told apart. */
  readonly canTiesDiffer?: boolean;
  /** The key that must be missing for the fault to show. */
  readonly absence?: Absence;
  /** Where the fault lies, if no counterexample leads there. */
  readonly culprit?: ts.Expression;
  /** The comparator's function, if it is known. */
  readonly fn?: FunctionWithBody;
}

/** The gravest fault of the comparator at a site, or of a function that it calls when that is given. */
export function diagnose(checker: Checker, site: Site, helper?: FunctionWithBody): Diagnosis | undefined {
  const fn = helper ?? functionAt(checker, site.comparator);
  const random = fn ? randomCallIn(checker, fn) : randomKeyOf(checker, site.comparator);
  if (random) return { kind: 'random', behaviour: `draws from \`${excerpt(random)}\` on each call`, fn };
  const isMethod = helper !== undefined && ts.isMethodDeclaration(helper) && parametersOf(helper).length === 1;
  if (fn && forgetsToReturn(checker, fn)) return { kind: 'noResult', behaviour: 'returns nothing', fn };
  const ignored = isMethod ? undefined : ignoredArgumentOf(checker, site, fn);
  if (ignored) return { kind: 'ignoresArgument', behaviour: ignored, fn };

  if (fn && subtractsOneFormula(checker, fn)) return undefined;
  const joint = fn && wrongJointIn(fn);
  if (joint)
    return {
      kind: 'wrongJoint',
      behaviour: `joins two keys with \`${joint.operatorToken.getText()}\``,
      culprit: joint,
      fn,
    };
  const standIn = fn && numberAmongTextIn(checker, fn, helper ? undefined : site.list);
  if (standIn)
    return {
      kind: 'mixedKinds',
      behaviour: `puts \`${excerpt(standIn.number)}\` in the place of a missing text`,
      culprit: standIn.node,
      fn,
    };

  const element = elementTraitsOf(checker, helper ? undefined : site, fn);
  const comparator = helper ?? resolveFunction(checker, site.comparator) ?? site.comparator;
  const proof = proofOf(checker, site, { comparator, element, isMethod, isPredicate: site.role === 'predicate' });
  const names = elementNamesOf(fn);
  const text = proof.keys.find((key) => subtractsText(checker, key, helper ? undefined : site.list));
  if (text) {
    const [left, right] = names.map((name) => labelOf(text.shape, name));
    return { kind: 'subtractsStrings', behaviour: `subtracts the strings \`${left}\` and \`${right}\``, fn };
  }
  if (proof.broken && (site.role !== 'adapter' || proof.broken.law !== 'transitivity')) {
    const counterexample = proof.broken;
    const kind = faultKindOf(site, proof, counterexample);
    const crossing = counterexample.outcomes.flatMap(({ run }) => run.crossings).at(0);
    const cause =
      kind === 'mismatchedKeys' && crossing
        ? `compares \`${labelOf(crossing[0], names[0])}\` with \`${labelOf(crossing[1], names[1])}\`, so it `
        : '';
    const absence = kind === 'boolean' || kind === 'mismatchedKeys' ? undefined : absenceIn(counterexample);
    return { kind, behaviour: cause + explain(counterexample, names), counterexample, absence, fn };
  }
  return (
    (site.role === 'predicate' || (proof.isComplete && !proof.signs.has(1) && !proof.signs.has(-1))
      ? undefined
      : outlineFaultOf(checker, site, fn)) ?? tieFaultOf(checker, site, proof, fn)
  );
}

function randomKeyOf(checker: Checker, comparator: ts.Expression): ts.CallExpression | undefined {
  const isKeyed = ts.isCallExpression(comparator) && libraryExportOf(checker, comparator.expression) === 'by';
  const key =
    isKeyed && comparator.arguments.length > 0 ? resolveFunction(checker, comparator.arguments[0]) : undefined;
  return key && randomCallIn(checker, key);
}

function ignoredArgumentOf(
  checker: Checker,
  { role, comparator }: Site,
  fn: FunctionWithBody | undefined,
): string | undefined {
  // A search may be given a function that compares one element with a target of its own.
  if (role !== 'sort' && role !== 'lookup') return undefined;
  if (!fn)
    return !relationNamedBy(checker, comparator) && isDeclaredKeyFunction(checker, comparator)
      ? 'takes only one argument'
      : undefined;
  const [readsFirst, readsSecond] = argumentsReadBy(checker, fn);
  if ((readsFirst && readsSecond) || resultsOf(fn).every((result) => numberLiteralOf(result) === 0)) return undefined;
  if (!readsFirst && !readsSecond) return 'reads neither element';
  return `never reads its ${readsFirst ? 'second' : 'first'} argument`;
}

function elementTraitsOf(checker: Checker, site: Site | undefined, fn: FunctionWithBody | undefined): KeyTraits {
  const parameter = fn && parametersOf(fn).at(0);
  const given = site?.elementType && traitsOfType(site.elementType);
  const own =
    !given?.type && parameter && !parameter.dotDotDotToken ? traitsOfType(checker.typeOf(parameter)) : undefined;
  const traits = [given, own].find((found) => found?.type) ?? untypedTraits;
  if (site?.role !== 'sort') return traits;
  // `sort` moves undefined elements to the end without asking the comparator.
  const missing = traits.missing.filter((value) => value === null);
  const isPresent = !traits.type || (site.list !== undefined && isFiltered(checker, site.list));
  return { ...traits, missing, absence: isPresent ? 'never' : 'tested' };
}

function elementNamesOf(fn: FunctionWithBody | undefined): ElementNames {
  const [a, b] = (fn ? parametersOf(fn) : []).map(({ name }) => (ts.isIdentifier(name) ? name.text : undefined));
  if (fn && ts.isMethodDeclaration(fn) && a !== undefined && parametersOf(fn).length === 1) return ['this', a, 'c'];
  return a !== undefined && b !== undefined ? [a, b, a === 'c' || b === 'c' ? 'other' : 'c'] : ['a', 'b', 'c'];
}

function faultKindOf({ role }: Site, { signs }: Proof, { law, model, outcomes }: Counterexample): FaultKind {
  if (law === 'transitivity') {
    const isAnyMissing = [...model.readings.values()].some((reading) => [...reading.values()].some(isMissing));
    return isAnyMissing ? 'missingKey' : 'intransitive';
  }
  if (role === 'predicate') return 'nonStrictPredicate';
  if (outcomes.some(({ result }) => result === true)) return 'boolean';
  if (outcomes.some(({ run }) => run.comparisons.some(({ sources }) => sources && sources[0] !== sources[1]))) {
    return 'mismatchedKeys';
  }
  return signs.has(1) === signs.has(-1) || outcomes.some(({ hasCrashed }) => hasCrashed) ? 'asymmetric' : 'oneSign';
}

/** A fault that shows in the results alone, where the tests that lead to them cannot be followed. */
function outlineFaultOf(checker: Checker, site: Site, fn: FunctionWithBody | undefined): Diagnosis | undefined {
  if (fn && endsInTest(fn)) return { kind: 'boolean', behaviour: 'compares its last key with `<` or `>` alone', fn };
  const sign = fn ? onlySignOf(checker, fn) : isDeclaredPredicate(checker, site.comparator) ? 'boolean' : undefined;
  if (sign === undefined || (fn && argumentsReadBy(checker, fn).includes(false))) return undefined;
  return sign === 'boolean'
    ? { kind: 'boolean', behaviour: 'returns only true or false', fn }
    : { kind: 'oneSign', behaviour: `has no ${sign === 'positive' ? 'negative' : 'positive'} result`, fn };
}

function tieFaultOf(
  checker: Checker,
  site: Site,
  { ties }: Proof,
  fn: FunctionWithBody | undefined,
): Diagnosis | undefined {
  if (ties.length === 0) return undefined;
  const wholeKeys = [placeholder, ...(site.list && holdsEntries(checker, site.list) ? [`${placeholder}[0]`] : [])];
  const faults = ties.map((counterexample) => {
    const [{ sign, run }] = counterexample.outcomes;
    // A last resort after other keys tends to be one that no two elements share.
    const isTieBreaker = new Set(run.comparisons.flatMap(({ sources }) => sources?.[0] ?? [])).size > 1;
    const isNonStrict = run.comparisons.at(-1)?.operator === 'non-strict' && !isTieBreaker;
    const canTiesDiffer = canDiffer(counterexample, wholeKeys);
    const kind: FaultKind = sign > 0 ? 'positiveOnTies' : isNonStrict && canTiesDiffer ? 'nonStrict' : 'negativeOnTies';
    return { kind, counterexample, canTiesDiffer, fn };
  });
  const gravest =
    faults.find(({ kind }) => kind === 'nonStrict') ??
    faults.find(({ kind, canTiesDiffer }) => kind === 'negativeOnTies' && canTiesDiffer) ??
    faults[0];
  if (site.role === 'adapter' && gravest.kind !== 'nonStrict') return undefined;
  return { ...gravest, behaviour: explain(gravest.counterexample, elementNamesOf(fn)) };
}

/** @param wholeKeys The keys that no two different elements share. */
function canDiffer({ model, outcomes: [{ run }] }: Counterexample, wholeKeys: readonly string[]): boolean {
  const isOneOfAKind = [...model.readings].some(
    ([{ shape }, reading]) => hints.uniqueFlag.test(shape) && reading.get(0),
  );
  if ((run.singlesOut || isOneOfAKind) && run.comparisons.length === 0) return false;
  const isWhole = (shape: string): boolean => wholeKeys.includes(shape) || shape.endsWith(`.indexOf(${placeholder})`);
  if (run.comparisons.some(({ isTie, sources }) => isTie && sources && isWhole(sources[0]))) return false;
  return ![...model.readings].some(
    ([{ shape }, reading]) =>
      wholeKeys.includes(shape) && reading.get(0) !== opaque && reading.get(0) === reading.get(1),
  );
}
