import ts from 'typescript';
import { resolveValue, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { isFunctionWithBody, parameterAt, soleResultOf } from '../../compiler/functions.js';
import { operandsOf } from '../../compiler/syntax/branches.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asBinary, contains, isPlainAssignment, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed } from '../../compiler/syntax/node-index.js';
import { arrayEffectOf, positionOf } from '../../flow/array-effects.js';
import { changeAt } from '../../flow/changes.js';
import { stagesOf } from '../../flow/derivations.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { guardsAt } from '../../flow/guards.js';
import { enclosingLoops } from '../../flow/loops.js';
import { type Mutation, mutationsAt, mutationsIn } from '../../flow/mutations.js';
import { firstAfter } from '../../flow/paths.js';
import { type Place, placeOf } from '../../flow/places.js';
import { isComparison } from '../../flow/tests.js';
import { isHandedOn, originalValueOf, usesOf } from '../../flow/values.js';
import { listParameterOf, type Walk } from '../../flow/walks.js';
import { asKnownCall, type KnownCall } from '../../models/known-calls.js';
import { wantsSuccessor } from './index-staleness.js';
import { asIndexUse, type IndexUse } from './saved-indices.js';

/** A read of `xs[i]` that follows the removal at `i`, for an index that the caller gave. */
export function readOfRemoved(checker: Checker, node: ts.Node): IndexUse | undefined {
  const removal = asRemoval(checker, node);
  const index = removal?.position && variableOf(checker, removal.position);
  if (
    !removal ||
    !index ||
    !ts.isParameter(index) ||
    writesTo(checker, index).length > 0 ||
    enclosingLoops(node).length > 0
  )
    return undefined;
  const { place } = removal;
  const refills = (step: ts.Node): boolean =>
    mutationsAt(checker, step, place).some((mutation) => mutation.operation === '=' || arrayEffectOf(mutation));
  const isIndexed = (step: ts.Node): boolean =>
    ts.isIdentifier(step) &&
    step.pos >= node.end &&
    variableOf(checker, step) === index &&
    asIndexUse(step)?.kind === 'access';
  const uses = firstAfter(node, isIndexed, refills).flatMap((name) => asIndexUse(name as ts.Identifier) ?? []);
  return uses.find(
    (use) =>
      !writerOf(use.node) &&
      placeOf(checker, use.collection) === place &&
      (ts.isCallExpression(node) || resolveValue(checker, use.collection) === use.collection) &&
      !wantsSuccessor(checker, use, node),
  );
}

/** A search for the position of an element that has just been removed. */
export function searchForRemoved(checker: Checker, node: ts.Node): KnownCall | undefined {
  const removal = asRemoval(checker, node);
  const found = removal?.position && originalValueOf(checker, removal.position);
  const asSearch = (call: ts.Node): KnownCall | undefined =>
    asKnownCall(checker, call, ({ returns, seeks }) => returns === 'index' && seeks === 'equal');
  const sought = removal?.element ?? (found && asSearch(found)?.args.at(0));
  const element = sought && placeOf(checker, sought);
  if (!removal || !element) return undefined;
  const { place } = removal;
  const isSameSearch = (step: ts.Node): boolean => {
    const search = step.pos >= node.end ? asSearch(step) : undefined;
    return (
      search?.args.length === 1 &&
      placeOf(checker, search.collection) === place &&
      placeOf(checker, search.args[0]) === element
    );
  };
  const renews = (step: ts.Node): boolean =>
    step === element.root ||
    mutationsAt(checker, step, element).some(({ operation }) => operation === '=') ||
    mutationsAt(checker, step, place).some((mutation) => mutation.operation === '=' || arrayEffectOf(mutation));
  const scope = flowOwnerOf(node);
  const isSearchedLater = ['indexOf', 'lastIndexOf'].some(
    (name) => (identifiersNamed(scope, name).at(-1)?.pos ?? 0) >= node.end,
  );
  const search = isSearchedLater ? firstAfter(node, isSameSearch, renews).at(0) : undefined;
  // A loop that searches again removes the repeats, and a bare test asks whether there are any.
  if (!search || enclosingLoops(search).some((loop) => contains(loop, node))) return undefined;
  const uses = usesOf(checker, search as ts.Expression).filter((use) => !isHandedOn(use));
  return uses.some((use) => isComparison(use.parent)) ? undefined : asSearch(search);
}

interface Removal {
  readonly place: Place;
  readonly position?: ts.Expression | undefined;
  readonly element?: ts.Expression | undefined;
}

/** `xs.splice(i, 1)`, `pull(xs, x)`, or `xs = xs.filter(…)` that leaves out one index or one element. */
function asRemoval(checker: Checker, node: ts.Node): Removal | undefined {
  if (!isPlainAssignment(node)) {
    const change = changeAt(checker, node);
    const place = change?.effect === 'removes' ? placeOf(checker, change.target) : undefined;
    return (
      change &&
      place && {
        place,
        position: positionOf(change),
        element: change.model?.seeks === 'equal' ? change.args.at(0) : undefined,
      }
    );
  }
  const filter = asMethodCall(node.right);
  const test = filter?.name === 'filter' ? filter.args.at(0) : undefined;
  const fn = test && isFunctionWithBody(test) ? test : undefined;
  const result = fn && soleResultOf(fn);
  const sides = result && operandsOf(result, '!==', '!=');
  const place = sides && placeOf(checker, node.left);
  if (!filter || !fn || !sides || !place || placeOf(checker, filter.receiver) !== place) return undefined;
  const comparedWith = (position: number): ts.Expression | undefined => {
    const at = sides.findIndex((side) => variableOf(checker, side) === (parameterAt(fn, position) ?? fn));
    return at === -1 ? undefined : sides[1 - at];
  };
  return { place, element: comparedWith(0), position: comparedWith(1) };
}

/** Whether a removal is at the index of a loop over another list, which does not shrink with it. */
export function isCountedElsewhere(checker: Checker, walk: Walk, removal: Mutation, place: Place): boolean {
  const index = walk.index && ts.isIdentifier(walk.index) ? variableOf(checker, walk.index) : undefined;
  const own = listParameterOf(walk);
  const list = placeOf(checker, walk.collection);
  if (!index || variableOf(checker, removal.args[0]) !== index || list === place || place.root === own) return false;
  const effectsOn = (other: Place): unknown[] =>
    mutationsIn(checker, walk.body, other).map((mutation) =>
      mutation.operation === '=' ? 'inserts' : arrayEffectOf(mutation),
    );
  if (effectsOn(place).includes('inserts') || (list && effectsOn(list).includes('removes'))) return false;
  // Where an identity is sought, one removal may be all that there ever is.
  const isCopy = stagesOf(checker, walk.collection, ({ kind }) => kind === 'copy').some(
    (stage) => placeOf(checker, stage) === place,
  );
  const seeksOne = guardsAt(checker, removal.node).some(
    ({ test, holds }) => holds && contains(walk.body, test) && asBinary(test, '===', '=='),
  );
  return isCopy || !seeksOne;
}
