import ts from 'typescript';
import { resolveValue, type Variable, variableOf, variablesIn, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { calleeOf, type FunctionWithBody, parametersOf } from '../../compiler/functions.js';
import { memoByChecker, memoBySyntax } from '../../compiler/memo.js';
import { operandsOf, statementsOf } from '../../compiler/syntax/branches.js';
import { asMethodCall, calleeNameOf } from '../../compiler/syntax/calls.js';
import {
  asBinary,
  contains,
  isIncrementOrDecrement,
  isPureRead,
  numberLiteralOf,
} from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { arrayEffectOf, positionOf } from '../../flow/array-effects.js';
import { placesInCallee, untypedMethodOf } from '../../flow/call-places.js';
import { changeAt } from '../../flow/changes.js';
import { counterWritesIn, isStepUp } from '../../flow/counters.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { type Guard, guardsAt } from '../../flow/guards.js';
import { conditionOf, enclosingLoops } from '../../flow/loops.js';
import { type Mutation, mutationsIn } from '../../flow/mutations.js';
import { canReach } from '../../flow/paths.js';
import { memberPlace, type Place, placeOf, thisPlaceAt, variablePlace } from '../../flow/places.js';
import { isComparison, isTestedForTruth } from '../../flow/tests.js';
import { usesOf } from '../../flow/values.js';
import { listHolding, type Walk } from '../../flow/walks.js';
import { arrayMethods } from '../../models/built-ins.js';
import { asKnownCall } from '../../models/known-calls.js';
import { isDropped } from './dropped-values.js';
import { goesOnAfter, happensEveryRound } from './rounds.js';

export interface Disturbance {
  readonly mutation: Mutation;
  readonly harm: 'skips' | 'repeats' | 'reorders' | 'endsEarly' | 'overruns' | 'grows';
}

/** The mutations that make a walk over an array miss elements, meet one twice, or never end. */
export function arrayDisturbances(
  checker: Checker,
  walk: Walk,
  place: Place,
  mutations: readonly Mutation[],
): Disturbance[] {
  const effects = new Set(mutations.map(arrayEffectOf));
  const isRefilled = effects.has('appends') || effects.has('inserts');
  const isDrained = effects.has('removes') || effects.has('pops') || effects.has('truncates');
  const readsElements = !walk.counter || indexesWith(checker, walk, walk.counter, place, mutations);

  const harmOf = (mutation: Mutation): Disturbance['harm'] | undefined => {
    switch (arrayEffectOf(mutation)) {
      case 'removes':
        // A loop that only counts may drain the array, unless it watches the length fall.
        if (!readsElements) return walk.seesLength && !isRefilled ? 'endsEarly' : undefined;
        return movesVisited(checker, walk, mutation) &&
          !isAtOnePosition(checker, walk, mutation) &&
          !isUndone(mutation, mutations) &&
          !updatesSuccessor(checker, walk, mutation, mutations)
          ? 'skips'
          : undefined;
      case 'inserts':
        return readsElements &&
          !isDrained &&
          movesVisited(checker, walk, mutation) &&
          !stepsTwice(checker, walk, mutation)
          ? 'repeats'
          : undefined;
      case 'reorders':
        return readsElements && mutation.node === mutation.source ? 'reorders' : undefined;
      case 'pops':
        if (isRefilled || (walk.counter && !walk.seesLength)) return undefined;
        return effects.has('overwrites') ? 'skips' : happensEveryRound(walk, mutation.node) ? 'endsEarly' : undefined;
      case 'appends':
        return !isDrained && growsForEver(walk, mutation) ? 'grows' : undefined;
      default:
        return undefined;
    }
  };

  return mutations.flatMap((mutation): Disturbance[] => {
    const harm = harmOf(mutation);
    if (harm && advancesAfter(checker, walk, mutation.node)) return [{ mutation, harm }];
    return harm === 'skips' && !isRefilled && keepsOldLength(checker, walk, mutation)
      ? [{ mutation, harm: 'overruns' }]
      : [];
  });
}

/** A loop that steps back after a removal, but counts on to the saved length and takes a member of what it finds. */
function keepsOldLength(checker: Checker, walk: Walk, { node }: Mutation): boolean {
  const { loop, body, counter, list } = walk;
  const test = asBinary(conditionOf(loop), '<');
  const bound = test && counter && !walk.seesLength ? variableOf(checker, test.right) : undefined;
  const isRenewed = (write: ts.Node): boolean => contains(body, write) || flowOwnerOf(write) !== flowOwnerOf(loop);
  if (!bound || !ts.isForStatement(loop) || writesTo(checker, bound).some(isRenewed)) return false;
  if (loop.incrementor && identifiersNamed(loop.incrementor, bound.name.text).length > 0) return false;
  const uses = spellingsIn(body, list).flatMap(({ parent }) =>
    ts.isElementAccessExpression(parent) ? usesOf(checker, parent) : [],
  );
  const isDereferenced = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) && !parent.questionDotToken;
  const isTested = (use: ts.Expression): boolean => isTestedForTruth(use) || isComparison(use.parent);
  return uses.some(isDereferenced) && !uses.some(isTested) && goesOnAfter(checker, walk, node);
}

/** The list that a function without source, such as `removeItem(list, item)`, takes an element from. */
export function listRemovedFromByName(call: ts.CallExpression): ts.Expression | undefined {
  return call.arguments.length === 2 && hints.removesElement.test(calleeNameOf(call)) ? call.arguments[0] : undefined;
}

/** Such removals of the element in hand, in the loop or in a function that it calls. */
export function removalsByName(checker: Checker, walk: Walk, place: Place): Mutation[] {
  const callsIn = (body: ts.Node): ts.CallExpression[] =>
    nodesOfKind<ts.CallExpression>(body, ts.SyntaxKind.CallExpression).filter(
      (call) => isDropped(call) && flowOwnerOf(call) === flowOwnerOf(body),
    );
  const removesFrom = (from: Place, call: ts.CallExpression): boolean => {
    const list = listRemovedFromByName(call);
    return (
      list !== undefined && placeOf(checker, list) === from && !changeAt(checker, call) && !calleeOf(checker, call)
    );
  };
  const isInHand = (argument: ts.Expression): boolean => {
    const list = listHolding(checker, argument);
    return list !== undefined && placeOf(checker, list) === place;
  };
  return callsIn(walk.body).flatMap((node) => {
    if (!hints.removal.test(calleeNameOf(node)) || !node.arguments.some(isInHand)) return [];
    const source = removesFrom(place, node)
      ? node
      : placesInCallee(checker, node, place)
          .flatMap(({ callee, place: inner }) => callsIn(callee.body).filter((call) => removesFrom(inner, call)))
          .at(0);
    return source && advancesAfter(checker, walk, node)
      ? [{ node, source, operation: calleeNameOf(source), args: [] }]
      : [];
  });
}

/** The removals by which an element takes itself out of the walked list, through its link back to the owner: in a method of its own, or in a function that takes it. */
export function selfRemovals(checker: Checker, walk: Walk, place: Place): Mutation[] {
  const list = place.path.at(-1);
  if (typeof list !== 'string' || walk.view) return [];
  return nodesOfKind<ts.CallExpression>(walk.body, ts.SyntaxKind.CallExpression).flatMap((call) => {
    if (!isDropped(call) || flowOwnerOf(call) !== flowOwnerOf(walk.body) || arrayMethods.has(calleeNameOf(call)))
      return [];
    const receiver = asMethodCall(call)?.receiver;
    const element = [receiver, ...call.arguments].find((node) => {
      const holder =
        node && (ts.isIdentifier(node) || ts.isElementAccessExpression(node)) && listHolding(checker, node);
      return holder && placeOf(checker, holder) === place;
    });
    const callee = element && (calleeOf(checker, call) ?? untypedMethodOf(checker, call));
    if (!callee) return [];
    const parameter = element === receiver ? undefined : parametersOf(callee).at(call.arguments.indexOf(element));
    if (element !== receiver && !(parameter && identifiersNamed(callee.body, list).length > 0)) return [];
    const self = parameter ? variablePlace(checker, parameter) : thisPlaceAt(checker, callee.body);
    const declaration = checker.declarationOf(resolveValue(checker, walk.collection));
    const links = checker
      .typeOf(element)
      .members.filter(
        ({ isMethod, type }) =>
          !isMethod && declaration !== undefined && type.nonNull.member(list)?.declaration === declaration,
      )
      .map(({ name }) => name);
    const untyped = [...(parameter ? [] : linksOf(callee))]
      .filter(([, read]) => checker.typeOf(read).isAny)
      .map(([name]) => name);
    const removal = [...links, ...untyped]
      .flatMap((name) => mutationsIn(checker, callee.body, memberPlace(memberPlace(self, name), list)))
      .find((mutation) => arrayEffectOf(mutation) === 'removes' && searchesFor(checker, mutation));
    return removal && advancesAfter(checker, walk, call) ? [{ ...removal, node: call }] : [];
  });
}

/** The members of `this` that a method reads, each with one of its reads. */
const linksOf = memoBySyntax(
  (method: FunctionWithBody): ReadonlyMap<string, ts.Node> =>
    new Map(
      nodesOfKind(method.body, ts.SyntaxKind.ThisKeyword).flatMap(({ parent }) =>
        ts.isPropertyAccessExpression(parent) ? [[parent.name.text, parent] as const] : [],
      ),
    ),
);

/** Whether a mutation finds its position by `indexOf` or the like. */
export function searchesFor(checker: Checker, mutation: Mutation): boolean {
  const position = positionOf(mutation);
  if (!position) return mutation.model?.seeks !== undefined;
  const value = variableOf(checker, position)?.initializer ?? position;
  return asKnownCall(checker, unwrap(value), ({ returns, notFound }) => returns === 'index' && notFound) !== undefined;
}

/** Whether the mutation can fall at or before the element in hand. */
function movesVisited(checker: Checker, walk: Walk, mutation: Mutation): boolean {
  const position = positionOf(mutation);
  if (!position || searchesFor(checker, mutation) || numberLiteralOf(position) === 0) return true;
  let index = resolveValue(checker, positionAtCall(checker, mutation, position));
  if (ts.isBinaryExpression(index) && index.operatorToken.kind === ts.SyntaxKind.MinusToken) {
    // `i - removed` makes up for earlier removals.
    if (numberLiteralOf(index.right) === undefined) return false;
    index = unwrap(index.left);
  } else if (walk.counter && hasSteppedOn(checker, walk, walk.counter, mutation.node)) return false;
  if (ts.isCallExpression(index) && index.arguments.length === 1) index = unwrap(index.arguments[0]);
  else if (ts.isPrefixUnaryExpression(index) && index.operator === ts.SyntaxKind.PlusToken)
    index = unwrap(index.operand);
  const variable = variableOf(checker, index);
  return variable !== undefined && (variable === walk.counter || isRoundIndex(walk, variable));
}

/** What the loop passes to a helper such as `removeAt(index)`, or else the position itself. */
function positionAtCall(checker: Checker, { node, source }: Mutation, position: ts.Expression): ts.Expression {
  const parameter = node === source ? undefined : variableOf(checker, position);
  if (!parameter || !ts.isParameter(parameter) || !ts.isCallExpression(node)) return position;
  const isRewritten = writesTo(checker, parameter).some(({ pos }) => pos < source.pos);
  const isCallee = (calleeOf(checker, node) ?? untypedMethodOf(checker, node)) === parameter.parent;
  return (isCallee && !isRewritten && node.arguments.at(parametersOf(parameter.parent).indexOf(parameter))) || position;
}

/** After `xs[i++]`, the counter names the next element, not the one in hand. */
function hasSteppedOn(checker: Checker, { loop }: Walk, counter: Variable, node: ts.Node): boolean {
  return counterWritesIn(checker, loop, counter).some((write) => canReach(write, node, (step) => step === loop));
}

/** A `while` loop steps over what it has inserted with a second step in the same round. */
function stepsTwice(checker: Checker, { loop, counter }: Walk, { node }: Mutation): boolean {
  const follows = (from: ts.Node, to: ts.Node): boolean => canReach(from, to, (step) => step === loop);
  const steps = counter ? counterWritesIn(checker, loop, counter).filter((write) => follows(node, write)) : [];
  return steps.some((first) => steps.some((second) => second !== first && follows(first, second)));
}

/** Whether the removal picks its element by an id, which the skipped element cannot share. */
export function removesById(checker: Checker, { body }: Walk, { node }: Mutation): boolean {
  const isId = (side: ts.Expression): boolean =>
    ts.isPropertyAccessExpression(side) &&
    hints.ownId.test(side.name.text) &&
    listHolding(checker, side.expression) !== undefined;
  return guardsAt(checker, node).some((guard) => {
    const sides = equatedBy(guard, body);
    return sides.some(isId) && sides.some((side) => isFixedIn(checker, body, side) && !isId(side));
  });
}

/** The two sides of an equality that a test in the loop has shown. */
function equatedBy({ test, holds }: Guard, body: ts.Node): ts.Expression[] {
  const sides = holds ? operandsOf(test, '===', '==') : operandsOf(test, '!==', '!=');
  return sides && contains(body, test) ? sides : [];
}

function isFixedIn(checker: Checker, body: ts.Node, value: ts.Expression): boolean {
  return isPureRead(value) && variablesIn(checker, value).every((variable) => !contains(body, variable));
}

function isRoundIndex({ item, index, view }: Walk, variable: Variable): boolean {
  return (view === 'keys' ? item : index) === variable.name;
}

/** `if (i === 0) xs.splice(i, 1)` happens once, and its test cannot miss the element that moves up. */
function isAtOnePosition(checker: Checker, { index, body }: Walk, { node }: Mutation): boolean {
  const position = index && ts.isIdentifier(index) ? variableOf(checker, index) : undefined;
  const isPosition = (side: ts.Expression): boolean => position !== undefined && variableOf(checker, side) === position;
  const isFixed = (side: ts.Expression): boolean =>
    isFixedIn(checker, body, side) && variablesIn(checker, side).every((variable) => variable !== position);
  return guardsAt(checker, node).some((guard) => {
    const sides = equatedBy(guard, body);
    return sides.some(isPosition) && sides.some(isFixed);
  });
}

/** A removal with an insertion beside it moves or replaces one element. */
function isUndone(removal: Mutation, mutations: readonly Mutation[]): boolean {
  const block = ts.findAncestor(removal.source, ts.isBlock);
  return mutations.some(
    (other) => arrayEffectOf(other) === 'inserts' && block !== undefined && contains(block, other.source),
  );
}

/** `xs.splice(i, 1); xs[i] *= 2` has dealt with the element that moved up. */
function updatesSuccessor(
  checker: Checker,
  { counter, loop }: Walk,
  removal: Mutation,
  mutations: readonly Mutation[],
): boolean {
  return mutations.some(
    ({ operation, args, node }) =>
      operation === '[]=' &&
      counter !== undefined &&
      variableOf(checker, args[0]) === counter &&
      canReach(removal.node, node, (step) => step === loop),
  );
}

function growsForEver(walk: Walk, { node, source, args }: Mutation): boolean {
  const condition = conditionOf(walk.loop);
  const test = condition && unwrap(condition);
  const hasOtherEnd = asBinary(test, '&&') !== undefined;
  return (
    walk.seesLength &&
    !hasOtherEnd &&
    node === source &&
    args.length > 0 &&
    !args.some(ts.isSpreadElement) &&
    happensEveryRound(walk, node)
  );
}

function indexesWith(
  checker: Checker,
  walk: Walk,
  counter: Variable,
  place: Place,
  mutations: readonly Mutation[],
): boolean {
  return identifiersNamed(walk.body, counter.name.text).some((name) => {
    if (variableOf(checker, name) !== counter) return false;
    const use = wrapped(isIncrementOrDecrement(name.parent) ? name.parent : name).parent;
    const object = ts.isElementAccessExpression(use) ? use.expression : asMethodCall(use)?.receiver;
    return (object && placeOf(checker, object) === place) || mutations.some(({ node }) => node === use);
  });
}

/** Whether the walk moves on to the next position after the node, with nothing that makes up for the change. */
export function advancesAfter(checker: Checker, walk: Walk, node: ts.Node): boolean {
  if (!walk.counter) return goesOnAfter(checker, walk, node);
  // `while (test(xs[i])) xs.splice(i, 1)` looks at the position again.
  const inner = enclosingLoops(node).at(0);
  // A callback that runs later is no part of a round.
  if (!inner) return false;
  if (
    inner !== walk.loop &&
    ts.isWhileStatement(inner) &&
    identifiersNamed(inner.expression, walk.counter.name.text).length > 0
  )
    return false;
  const writes = counterWritesIn(checker, walk.loop, walk.counter);
  // A local function may remove and step back in one.
  if (isWrittenByClosure(checker, walk.counter)) return false;
  const regular = ts.isForStatement(walk.loop) ? walk.loop.incrementor : undefined;
  const steps = writes.filter((write) => isStepUp(write) && (!regular || contains(regular, write)));
  const corrections = new Set(writes.filter((write) => !steps.includes(write)));
  const endsRound = (step: ts.Node): boolean => step === walk.loop || corrections.has(step);
  const isCorrectedBefore = [...corrections].some((write) => canReach(write, node, (step) => step === walk.loop));
  return (
    !isCorrectedBefore &&
    ![...corrections].some((write) => followsAtOnce(node, write)) &&
    goesOnAfter(checker, walk, node, (step) => corrections.has(step)) &&
    steps.some((step) => canReach(node, step, endsRound) || canReach(step, node, endsRound))
  );
}

const isWrittenByClosure = memoByChecker((checker, counter: Variable): boolean =>
  writesTo(checker, counter).some((write) => flowOwnerOf(write) !== flowOwnerOf(counter)),
);

/** The next statement, or the branch for the truthy result: a removal itself neither throws nor gives a falsy value. */
function followsAtOnce(removal: ts.Node, write: ts.Node): boolean {
  const { parent } = removal;
  if (ts.isIfStatement(parent))
    return statementsOf(parent.thenStatement).some((statement) => statement === write.parent);
  return ts.isExpressionStatement(parent) && write.parent.parent === parent.parent && write.parent.pos === parent.end;
}
