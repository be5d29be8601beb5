import ts from 'typescript';
import { variablesIn } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { type FunctionWithBody, isFunctionWithBody, returnedExpressions } from '../../compiler/functions.js';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { contains } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { runsOf } from '../../facts/repetition.js';
import { areExclusive, isGuardedToRunOnce } from '../../flow/conditions.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { type Guard, guardsAt } from '../../flow/guards.js';
import { breaksOf, suspends } from '../../flow/loop-exits.js';
import { enclosingLoops } from '../../flow/loops.js';
import { valuesStoredIn } from '../../flow/mentions.js';
import { canReach } from '../../flow/paths.js';
import type { Consumption } from './consumption.js';
import type { OneShot } from './one-shot.js';
import type { Subject } from './subjects.js';

/** A walk that finds the sequence spent, and the walk that spent it. They are one walk when it is repeated. */
export interface Reuse {
  readonly walk: Consumption;
  readonly earlier: Consumption;
  /** What brings the second walk about: the path of one run, a loop, or another call of its function. */
  readonly cause: 'path' | 'loop' | 'call';
}

/** A walk as one function sees it: at its own node, or at a call of the closure or method that holds it. */
interface Occurrence {
  readonly walk: Consumption;
  readonly at: ts.Node;
}

/** The walks of a subject that can find it spent. `oneShotAt` says how the operand of a walk runs once, if it does. */
export function reusesOf(
  checker: Checker,
  subject: Subject,
  oneShotAt: (walk: Consumption) => OneShot | undefined,
): Reuse[] {
  if (subject.walks.length > budget.walksOfOneIterator) return [];
  const walks = subject.walks.filter((walk) => oneShotAt(walk) !== undefined);
  const spends = (walk: Consumption): boolean => isSpending(walk, oneShotAt(walk)) && !isWorker(walk);
  const occurrences = walks.flatMap((walk) => occurrencesOf(checker, subject, walk, walk.at, budget.callDepth));
  if (occurrences.length > budget.walksOfOneIterator) return [];
  const spending = occurrences.filter(({ walk }) => spends(walk));

  return walks.flatMap((walk): Reuse[] => {
    if (walk.isProbe) return [];
    const own = occurrences.filter((occurrence) => occurrence.walk === walk);
    const follows = (earlier: Occurrence): boolean =>
      own.some((later) => canFollow(checker, subject, earlier, later, oneShotAt(walk)));
    const other = spending.find((earlier) => earlier.walk !== walk && follows(earlier));
    if (other) return [{ walk, earlier: other.walk, cause: 'path' }];
    if (!spends(walk) && !isLookup(checker, walk)) return [];
    const same = own.find(follows);
    if (same) return [{ walk, earlier: walk, cause: same.at === walk.at ? 'loop' : 'call' }];
    const isCalledAgain = own.some(({ at }) => runsAgain(checker, subject, walk, at, oneShotAt(walk)));
    return isCalledAgain ? [{ walk, earlier: walk, cause: 'call' }] : [];
  });
}

function isSpending({ extent }: Consumption, kind: OneShot | undefined): boolean {
  if (extent === 'part') return kind !== 'iterator';
  return extent === 'peek' ? kind === 'iterable' : extent !== 'step';
}

/**
 * Whether the walk looks for a match in a view of a Map or Set and breaks there. Done again, it would resume, and find
 * only what happens to come later. Resuming a list, or at a threshold, is how sorted inputs are merged.
 */
function isLookup(checker: Checker, walk: Consumption): boolean {
  const { loop, extent, operand } = walk;
  if (!loop || extent !== 'part' || isWorker(walk) || !viewsKeyedCollection(checker, operand)) return false;
  const isEquality = ({ test, holds }: Guard): boolean =>
    holds &&
    contains(loop, test) &&
    ts.isBinaryExpression(test) &&
    /^===?$/.test(test.operatorToken.getText()) &&
    [test.left, test.right].some((side) =>
      variablesIn(checker, side).some((name) => ts.isForOfStatement(loop) && contains(loop.initializer, name)),
    );
  return breaksOf(loop).every((jump) => guardsAt(checker, jump).some(isEquality));
}

function viewsKeyedCollection(checker: Checker, operand: ts.Expression): boolean {
  return valuesStoredIn(checker, operand).some((value) => {
    const view = asMethodCall(value);
    return view !== undefined && ['map', 'set'].includes(collectionKindOf(checker, view.receiver));
  });
}

/** Whether the walk is one of several that may take turns at the iterator: it is not awaited before the next starts. */
function isWorker({ isConcurrent, loop, at }: Consumption): boolean {
  const callback = loop && suspends(loop) ? ts.findAncestor(at, ts.isFunctionLike) : undefined;
  return isConcurrent === true || (callback !== undefined && callback !== flowOwnerOf(at));
}

/** The function whose every run starts with a new subject. */
function homeOf({ place }: Subject): ts.Node | undefined {
  return place.isThis || ts.isClassLike(place.root) ? undefined : flowOwnerOf(place.root);
}

/** The function round `at` that outlives no run of the subject, and keeps it as it is. */
function borrowerAt(subject: Subject, at: ts.Node): FunctionWithBody | undefined {
  const owner = flowOwnerOf(at);
  if (owner === homeOf(subject) || !isFunctionWithBody(owner)) return undefined;
  if (ts.isConstructorDeclaration(owner) && subject.place.isThis) return undefined;
  const calls = subject.writers.length > 0 ? nodesOfKind(owner, ts.SyntaxKind.CallExpression) : [];
  const renews = subject.writers.some((writer) => contains(owner, writer)) || calls.some(subject.isRenewedBy);
  return renews ? undefined : owner;
}

function occurrencesOf(
  checker: Checker,
  subject: Subject,
  walk: Consumption,
  at: ts.Node,
  depth: number,
): Occurrence[] {
  const fn = depth > 0 ? borrowerAt(subject, at) : undefined;
  if (!fn || fn.asteriskToken || isGuardedToRunOnce(checker, at, fn)) return [{ walk, at }];
  const takesTurns = walk.loop !== undefined && suspends(walk.loop);
  const calls = runsOf(checker, fn)
    .calls.filter((call) => !contains(fn, call) && (!takesTurns || ts.isAwaitExpression(wrapped(call).parent)))
    .slice(0, budget.callDepth);
  return [{ walk, at }, ...calls.flatMap((call) => occurrencesOf(checker, subject, walk, call, depth - 1))];
}

function canFollow(
  checker: Checker,
  subject: Subject,
  earlier: Occurrence,
  later: Occurrence,
  kind: OneShot | undefined,
): boolean {
  if (!canReach(earlier.at, later.at, subject.isRenewedBy)) return false;
  if (earlier.at === later.at) return earlier.walk === later.walk && isRepeatedByLoop(checker, subject, later.at);
  const { loop } = earlier.walk;
  if (loop && contains(loop, later.at)) {
    // Taking more from an iterator inside its own loop is deliberate, unless every round takes all the rest.
    if (kind === 'iterable') return later.walk.extent !== 'step';
    const isConditional = guardsAt(checker, later.at).some(({ test }) => contains(loop, test));
    return ts.isForOfStatement(loop) && later.walk.extent === 'all' && later.walk.loop !== undefined && !isConditional;
  }
  // After an error, the iterator of a collection holds the elements that were not reached.
  const handler = ts.findAncestor(later.at, ts.isCatchClause);
  if (loop && handler && contains(handler.parent, earlier.at) && kind === 'iterator' && !later.walk.loop) return false;
  return !areExclusive(checker, earlier.at, later.at);
}

function isRepeatedByLoop(checker: Checker, subject: Subject, at: ts.Node): boolean {
  const loops = enclosingLoops(at).filter((loop) => subject.place.isThis || !contains(loop, subject.place.root));
  const outermost = loops.at(-1);
  if (!outermost) return false;
  const isDrivenByIt = subject.walks.some(
    (walk) =>
      loops.includes(walk.loop as ts.ForOfStatement) || (walk.extent === 'step' && contains(outermost, walk.at)),
  );
  return !isDrivenByIt && !isGuardedToRunOnce(checker, at, outermost);
}

function runsAgain(
  checker: Checker,
  subject: Subject,
  walk: Consumption,
  at: ts.Node,
  kind: OneShot | undefined,
): boolean {
  const fn = borrowerAt(subject, at);
  if (!fn || isGuardedToRunOnce(checker, at, fn)) return false;
  const { calls, isRepeated, isOpen, retries } = runsOf(checker, fn);
  if (walk.loop && suspends(walk.loop) && !fn.asteriskToken) {
    // Workers are started by the code that makes their iterator, and take jobs from a list, not from a registry.
    const mayBeWorker = isRepeated || calls.length > 0 || !viewsKeyedCollection(checker, walk.operand);
    if (mayBeWorker) return retries;
  }
  if (isRepeated) return true;
  // Whoever also calls `next()` keeps a cursor on purpose.
  if (!isOpen || subject.walks.some(({ extent }) => extent === 'step')) return false;
  const name = ts.getNameOfDeclaration(fn);
  if (name && hints.consumes.test(name.getText())) return false;
  if (kind !== 'iterable') return true;
  // A lazy view runs as often as its source does, which is up to the caller. A query or a second reader is not.
  const isReader = (other: Consumption): boolean => {
    const reader = borrowerAt(subject, other.at);
    return other.extent === 'all' && reader !== undefined && !reader.asteriskToken;
  };
  if (!subject.place.isThis || !isReader(walk)) return false;
  return (
    returnedExpressions(fn).length > 0 || subject.walks.some((other) => isReader(other) && !contains(fn, other.at))
  );
}
