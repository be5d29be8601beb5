import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction, resolveFunction, returnedExpressions } from '../compiler/functions.js';
import { memoByChecker, memoBySyntax } from '../compiler/memo.js';
import { statementsOf } from '../compiler/syntax/branches.js';
import { calleeNameOf, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { isPureRead } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { isEmptyCollection } from './creations.js';
import { type Derivation, derivationsBy } from './derivations.js';
import { enter, type Frame, type Framed, givenFor, placeIn } from './frames.js';
import { flowOwnerOf } from './graph.js';
import { mentionsOf } from './mentions.js';
import { canReach } from './paths.js';
import type { Place } from './places.js';
import { heldValueOf, originalValueOf, possibleValuesOf } from './values.js';
import { walkRound } from './walks.js';

export interface LineageStep extends Derivation {
  readonly frame: Frame | undefined;
}

/** The list that another one was made from, and how. */
export interface Lineage {
  readonly root: ts.Expression;
  readonly place: Place | undefined;
  /** Sorts and reversals of the root itself, which every reader of it sees. */
  readonly rootChanges: readonly LineageStep[];
  /** False where a branch could have left out some of the steps. */
  readonly isCertain: boolean;
  /** From the root on. */
  readonly steps: readonly LineageStep[];
}

/** Traces a list back through variables, fields, list methods, filling loops, getters and helpers. */
export function lineageOf(checker: Checker, node: ts.Expression, frame?: Frame): Lineage {
  return frame ? trace(checker, { node, frame }) : unframedLineageOf(checker, node);
}

const unframedLineageOf = memoByChecker((checker, node: ts.Expression) => trace(checker, { node, frame: undefined }));

function trace(checker: Checker, start: Framed): Lineage {
  const steps: LineageStep[] = [];
  const seen = new Set<ts.Node>();
  let current = start;
  // A call that leads nowhere has no place, but the variable that holds its result does.
  let root = start;
  let isCertain = true;
  for (let count = 0; count < budget.lineageSteps; count++) {
    const node = unwrap(current.node);
    const { frame } = current;
    if (seen.has(node)) break;
    seen.add(node);
    const made = isPureRead(node) ? changesTo(checker, node) : derivationsBy(checker, node);
    if (made === undefined) break;
    steps.unshift(...made.map((step) => ({ ...step, frame })));
    const source = made.at(0)?.source;
    const sure = source && source !== node ? { node: source, frame } : behind(checker, { node, frame });
    const possible = sure ? undefined : derivedBranchOf(checker, node);
    const next = sure ?? (possible && { node: possible, frame });
    if (!next) break;
    if (!sure) isCertain = false;
    current = next;
    if (source === next.node || (isPureRead(next.node) && !ts.isLiteralExpression(next.node))) root = next;
  }
  const firstCopy = steps.findIndex((step) => !step.isInPlace);
  const rootChanges = steps.splice(0, firstCopy === -1 ? steps.length : firstCopy);
  return { root: unwrap(root.node), place: placeIn(checker, root), rootChanges, isCertain, steps };
}

/** The expression that gives this one its value. */
function behind(checker: Checker, current: Framed): Framed | undefined {
  const { node, frame } = current;
  if (ts.isBinaryExpression(node)) {
    const isFallback = ts.isArrayLiteralExpression(node.right) && node.right.elements.length === 0;
    return isFallback ? { node: node.left, frame } : undefined;
  }
  const given = givenFor(checker, current);
  if (given) return given;
  const held = heldValueOf(checker, node);
  if (held) return { node: held, frame };
  const memoised = memoisedValueOf(checker, node);
  if (memoised) return { node: memoised, frame };
  const inner = enter(checker, node, frame);
  const results = inner && !inner.fn.asteriskToken ? returnedExpressions(inner.fn) : [];
  return results.length === 1 ? { node: results[0], frame: inner } : undefined;
}

/** The filtered list of `shown = query ? all.filter(…) : all`, also where an `if` makes the choice. */
function derivedBranchOf(checker: Checker, node: ts.Expression): ts.Expression | undefined {
  const branches = ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse] : possibleValuesOf(checker, node);
  const derived = branches.filter((branch) => !isPureRead(branch));
  return branches.length === 2 && derived.length === 1 && derivationsBy(checker, unwrap(derived[0])).length > 0
    ? derived[0]
    : undefined;
}

function memoisedValueOf(checker: Checker, node: ts.Expression): ts.Expression | undefined {
  if (!ts.isCallExpression(node) || node.arguments.length === 0) return undefined;

  const fn = calleeNameOf(node) === 'useMemo' ? resolveFunction(checker, node.arguments[0]) : undefined;
  return fn && returnedExpressions(fn).length === 1 ? returnedExpressions(fn)[0] : undefined;
}

/** Keyed by the list of mentions, which is the same for each read of one variable or field. */
const changesAmong = memoBySyntax((mentions: readonly ts.Expression[]) => {
  const calls = mentions.flatMap((mention) => methodCalledOn(mention) ?? []);
  const named = (...names: string[]): MethodCall[] => calls.filter(({ name }) => names.includes(name));
  return {
    reorderings: named('sort', 'reverse'),
    additions: named('add', 'push'),
    movesFront: named('shift', 'unshift').length > 0,
  };
});

/** What was done to a variable or a field before this read. `undefined` if that cuts it off from its source. */
function changesTo(checker: Checker, read: ts.Expression): readonly Derivation[] | undefined {
  const { reorderings, additions, movesFront } = changesAmong(mentionsOf(checker, read));
  if (reorderings.length > budget.lineageSteps) return undefined;
  const reordered = reorderings
    .filter(({ call }) => comesBefore(call, read))
    .flatMap(({ call }) => derivationsBy(checker, call).map((step) => ({ ...step, source: read })));
  const value = additions.length === 1 ? heldValueOf(checker, read) : undefined;
  if (value && isEmptyCollection(checker, value)) return [...fillingBy(checker, additions[0], read), ...reordered];
  const variable = variableOf(checker, read);
  const origin = variable && ts.isBindingElement(variable) ? restOf(variable, read) : [];
  return movesFront ? undefined : [...origin, ...reordered];
}

/** `const [, ...rest] = list`. */
function restOf({ dotDotDotToken, parent: pattern }: ts.BindingElement, node: ts.Expression): Derivation[] {
  const source = dotDotDotToken && ts.isArrayBindingPattern(pattern) ? pattern.parent.initializer : undefined;
  return source ? [{ kind: pattern.elements.length > 1 ? 'shift' : 'copy', node, source }] : [];
}

function comesBefore(call: ts.Node, read: ts.Node): boolean {
  return call.end <= read.pos && (flowOwnerOf(call) !== flowOwnerOf(read) || canReach(call, read));
}

/** The steps that a loop stands for which fills an empty array or Set. */
function fillingBy(checker: Checker, { call: node, name, args }: MethodCall, read: ts.Expression): Derivation[] {
  if (args.length !== 1 || ts.isSpreadElement(args[0])) return [];
  const walk = walkRound(checker, node);
  const isFinished = walk && walk.loop.end <= read.pos && flowOwnerOf(walk.loop) === flowOwnerOf(read);
  if (name === 'push' && !isFinished) return [];
  const source = walk?.list ?? args[0];
  const added = originalValueOf(checker, args[0]);
  const isElement = ts.isElementAccessExpression(added) || variableOf(checker, added)?.name === walk?.element;
  const steps: Derivation[] = [];
  if (walk && isConditional(node, walk.loop)) steps.push({ kind: 'filter', node, source });
  steps.push({ kind: walk && isElement ? 'copy' : 'map', node, source, argument: args[0] });
  if (name === 'add') steps.push({ kind: 'dedupe', node, source });
  return steps;
}

function isConditional(node: ts.Node, loop: ts.Node): boolean {
  for (let child = node; child !== loop; child = child.parent) {
    const { parent } = child;
    if (ts.isIfStatement(parent) || ts.isBinaryExpression(parent)) return true;
    if (ts.isBlock(parent) && parent.statements.some((other) => other.pos < child.pos && skipsRound(other)))
      return true;
  }
  return false;
}

function skipsRound(statement: ts.Statement): boolean {
  if (!ts.isIfStatement(statement)) return false;
  const last = statementsOf(statement.thenStatement).at(-1);
  if (!last) return false;
  return ts.isContinueStatement(last) || (ts.isReturnStatement(last) && flowOwnerOf(last) !== enclosingFunction(last));
}
