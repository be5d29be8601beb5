import ts from 'typescript';
import { type Variable, variableOf, writesTo } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { isArrayLike } from '../../compiler/collection-kind.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { memoByChecker } from '../../compiler/memo.js';
import { leavesOf } from '../../compiler/syntax/branches.js';
import { type MethodCall, methodCalledOn } from '../../compiler/syntax/calls.js';
import {
  asBinary,
  asMemberAccess,
  contains,
  isPlainAssignment,
  numberLiteralOf,
  writerOf,
} from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { spellingsIn } from '../../compiler/syntax/spellings.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';
import { hints } from '../../facts/hints.js';
import { asOffset, counterWritesIn, startsOf, stepsOf } from '../../flow/counters.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { guardsAt } from '../../flow/guards.js';
import { kindOf } from '../../flow/kinds.js';
import { hasExit } from '../../flow/loop-exits.js';
import { conditionOf, enclosingLoops, type Loop } from '../../flow/loops.js';
import { canReach } from '../../flow/paths.js';
import { asPositionUse, type PositionUse } from '../../flow/position-uses.js';
import { isSameValue } from '../../flow/same-value.js';
import { originalValueOf, usesOf } from '../../flow/values.js';
import { asWalk, type Walk, walkRound } from '../../flow/walks.js';
import { accessesIn, accessOn, isColumn } from './element-reads.js';
import { asWrittenLength, isResizedIn } from './lengths.js';

/** Whether the expression has the same value in each round: it reads only local variables and lengths that stay. */
export function isInvariantIn(checker: Checker, loop: ts.IterationStatement, expression: ts.Expression): boolean {
  return leavesOf(expression, (node) => (ts.isBinaryExpression(node) ? [node.left, node.right] : undefined)).every(
    (leaf) => {
      if (ts.isLiteralExpression(leaf)) return true;
      const list = asWrittenLength(leaf)?.list;
      if (!list) return isUnwrittenIn(checker, loop, leaf);
      // A live list of the DOM shrinks unseen, so its loop must show that it walks the list.
      const isWalked = accessesIn(loop, list).some(
        (access) => numberLiteralOf(access.argumentExpression) === undefined,
      );
      return (isWalked || isArrayLike(kindOf(checker, list))) && !isResizedIn(checker, loop, list);
    },
  );
}

function isUnwrittenIn(checker: Checker, loop: Loop, name: ts.Expression): boolean {
  const variable = variableOf(checker, name);
  if (!variable || contains(ts.isFunctionLike(loop) ? loop : loop.statement, variable)) return false;
  if (counterWritesIn(checker, loop, variable).length > 0) return false;
  return !isWrittenElsewhere(checker, variable) && variable.getSourceFile() === loop.getSourceFile();
}

const isWrittenElsewhere = memoByChecker((checker, variable: Variable): boolean =>
  writesTo(checker, variable).some((write) => enclosingFunction(write) !== enclosingFunction(variable)),
);

/** The name of the variable that a step such as `i + 1`, `i = i++` or `node = start.parent` fails to move. */
export function stuckStepOf(checker: Checker, loop: ts.ForStatement): string | undefined {
  const { incrementor, condition } = loop;
  if (!incrementor || !condition) return undefined;
  const step = isPlainAssignment(incrementor) ? incrementor : undefined;
  const { base: name, offset } = asOffset(step?.left ?? incrementor);
  if (!ts.isIdentifier(name) || identifiersNamed(condition, name.text).length === 0) return undefined;
  if (identifiersNamed(loop.statement, name.text).some(writerOf)) return undefined;
  if (!step) return offset === 0 ? undefined : name.text;
  const value = unwrap(step.right);
  if (ts.isPostfixUnaryExpression(value)) return value.operand.getText() === name.text ? name.text : undefined;
  // `child = parent.firstChild` moves on where the body takes each child away.
  const from = asMemberAccess(value)?.object;
  const isFromStart = from && startsOf(loop).every((start) => start.value.getText() !== value.getText());
  if (!isFromStart || !ts.isIdentifier(from) || identifiersNamed(loop.statement, from.text).length > 0)
    return undefined;
  return isUnwrittenIn(checker, loop, from) ? name.text : undefined;
}

/** The variables that the head of a loop sets anew. */
function countersOf(loop: ts.Node): ts.Identifier[] {
  if (ts.isForStatement(loop)) {
    return startsOf(loop).flatMap(({ name, value }) => (identifiersNamed(value, name.text).length > 0 ? [] : [name]));
  }
  if (ts.isFunctionLike(loop)) {
    const index = loop.parameters.at(1)?.name;
    return index && ts.isIdentifier(index) ? [index] : [];
  }
  if (!ts.isForInStatement(loop) && !ts.isForOfStatement(loop)) return [];
  const { initializer } = loop;
  const name = ts.isVariableDeclarationList(initializer) ? initializer.declarations.at(0)?.name : initializer;
  return name && ts.isIdentifier(name) ? [name] : [];
}

export interface Namesake {
  readonly name: ts.Identifier;
  readonly outer: ts.IterationStatement;
  /** One variable, and not two of one name. */
  readonly isSame: boolean;
}

/** The variables of a loop that have the name of a variable of a loop round it. */
export function namesakesOf(checker: Checker, loop: ts.IterationStatement): Namesake[] {
  const outers = enclosingLoops(loop);
  return countersOf(loop).flatMap((name) => {
    for (const outer of outers) {
      const other = countersOf(outer).find(({ text }) => text === name.text);
      if (!other || !ts.isIterationStatement(outer, false)) continue;
      return [{ name, outer, isSame: variableOf(checker, name) === variableOf(checker, other) }];
    }
    return [];
  });
}

/** Whether the outer loop reads its variable again after the inner one has overwritten it. */
export function derails(inner: ts.IterationStatement, name: ts.Identifier, outer: ts.IterationStatement): boolean {
  if (ts.isForStatement(outer)) {
    // An inner loop that starts at a computed place may move the outer one on purpose.
    const start = ts.isForStatement(inner) ? startsOf(inner).find((one) => one.name === name)?.value : undefined;
    if (start && numberLiteralOf(start) === undefined && !asWrittenLength(start)) return false;
    const head = [outer.condition, outer.incrementor].find(
      (part) => part && identifiersNamed(part, name.text).length > 0,
    );
    const isRestored = (node: ts.Node): boolean =>
      isPlainAssignment(node) && node.pos >= inner.end && node.left.getText() === name.text;
    return head !== undefined && canReach(conditionOf(inner) ?? inner.statement, head, isRestored);
  }
  const next = identifiersNamed(outer.statement, name.text).find(({ pos }) => pos >= inner.end);
  if (!next || writerOf(next) || (next.parent as ts.NamedDeclaration).name === next) return false;
  return canReach(inner.statement, next, (node) => node === outer);
}

/** `rows[i]` inside an inner loop over something else that declares another `i`. */
export function shadowedAccessOf(
  checker: Checker,
  inner: ts.IterationStatement,
  name: ts.Identifier,
  outer: ts.IterationStatement,
): ts.ElementAccessExpression | undefined {
  const [own, list] = [inner, outer].map((loop) => asWalk(checker, loop)?.counter && asWalk(checker, loop)?.list);
  if (!own || !list || isSameValue(checker, own, list)) return undefined;
  return accessesIn(inner, list).find(
    (access) =>
      variableOf(checker, access.argumentExpression) === variableOf(checker, name) &&
      isSameValue(checker, access.expression, list),
  );
}

/** The elements of a walked list that are taken at a position which has nothing to do with the walk. */
export function strayAccessesIn(
  checker: Checker,
  loop: ts.ForStatement | ts.ArrowFunction | ts.FunctionExpression,
): { access: ts.ElementAccessExpression; counter: string }[] {
  const isCounted = ts.isForStatement(loop) ? stepsOf(loop).length === 1 : loop.parameters.length > 1;
  const walk = isCounted ? asWalk(checker, loop) : undefined;
  if (!walk?.index || !ts.isIdentifier(walk.index)) return [];
  const { list, body } = walk;
  const counter = walk.index.text;
  const accesses = accessesIn(body, list);
  const isOwn = (access: ts.ElementAccessExpression): boolean =>
    identifiersNamed(access.argumentExpression, counter).length > 0 || access.argumentExpression.getText() === counter;
  const isIgnored = walk.counter !== undefined && identifiersNamed(body, counter).length === 0;
  const isStray = (access: ts.ElementAccessExpression): boolean => {
    const index = unwrap(access.argumentExpression);
    if (isColumn(access, counter)) return false;
    // A loop over a saved length may take the first element of a list that shrinks unseen.
    if (ts.isNumericLiteral(index)) return isIgnored && walk.seesLength;
    if (!ts.isIdentifier(index) || isOwn(access) || !isUnwrittenIn(checker, loop, index)) return false;
    const outer = enclosingLoops(loop).find((other) => countersOf(other).some(({ text }) => text === index.text));
    const outerList = outer && asWalk(checker, outer)?.list;
    if (outerList && isSameValue(checker, outerList, list)) return isIgnored && accesses.length > 1;
    if (isIgnored) return true;
    if (!outer) return !accesses.some(isOwn) && isSpentCounter(checker, index);
    if (!outerList) return false;
    // A list that each outer round makes anew has no positions in common with the outer list.
    return !accesses.some(isOwn) || (writerOf(access) !== undefined && spellingsIn(outer, list).some(writerOf));
  };
  const stray = accesses.filter((access) => isStray(access) && isSameValue(checker, access.expression, list));
  return stray.length === 0 || isResizedIn(checker, loop, list) ? [] : stray.map((access) => ({ access, counter }));
}

/** A `splice` at an outer loop's counter, where the loop has just matched its own element. */
export function strayRemovalsIn(checker: Checker, loop: ts.ForStatement): { removal: MethodCall; counter: string }[] {
  const walk = asWalk(checker, loop);
  if (!walk?.counter) return [];
  const counter = walk.counter.name.text;
  const own = accessesIn(walk.body, walk.list).filter((access) => access.argumentExpression.getText() === counter);
  const isStray = ({ name, args, call }: MethodCall): boolean => {
    if (name !== 'splice' || enclosingLoops(call).at(0) !== loop) return false;
    const outer = enclosingLoops(loop).find((other) =>
      countersOf(other).some(({ text }) => text === args.at(0)?.getText()),
    );
    const outerList = outer && asWalk(checker, outer)?.list;
    return args.length === 2 && outerList !== undefined && !isSameValue(checker, outerList, walk.list);
  };
  const isMatched = ({ call }: MethodCall): boolean =>
    guardsAt(checker, call).some(({ test }) =>
      own.some((access) => usesOf(checker, access).some((use) => contains(test, use))),
    );
  return spellingsIn(walk.body, walk.list)
    .flatMap((list) => methodCalledOn(list) ?? [])
    .filter((method) => isStray(method) && isMatched(method))
    .map((removal) => ({ removal, counter }));
}

/** Whether the variable holds only what a loop that ran to its end left in it. */
function isSpentCounter(checker: Checker, name: ts.Identifier): boolean {
  const variable = variableOf(checker, name);
  const write = variable && writesTo(checker, variable).findLast(({ end }) => end <= name.pos);
  const loop = write?.parent;
  return loop !== undefined && ts.isForStatement(loop) && !contains(loop, name) && !hasExit(loop);
}

/** `for (let j = 0; j < grid[i].length; i++)`, where `i` counts a loop round it and nothing moves `j`. */
export function stepsOnlyRow(loop: ts.ForStatement, test: ts.Expression, stepped: ts.Identifier): boolean {
  const bound = asBinary(test, '<', '<=');
  const own = bound && startsOf(loop).find(({ name }) => name.text === bound.left.getText())?.name;
  if (!own || !asWrittenLength(bound.right) || own.text === stepped.text) return false;
  const counts = (outer: Loop): boolean => countersOf(outer).some(({ text }) => text === stepped.text);
  return (
    !counts(loop) && !identifiersNamed(loop.statement, own.text).some(writerOf) && enclosingLoops(loop).some(counts)
  );
}

/** The subscripts in a loop's own body that are named like a counter, and that nothing declares or sets. */
export function undeclaredIndicesIn(
  checker: Checker,
  loop: ts.ForStatement | ts.ForInStatement,
): { index: ts.Identifier; counter: string }[] {
  const counter = countersOf(loop).at(0)?.text;
  if (counter === undefined) return [];
  return nodesOfKind<ts.ElementAccessExpression>(loop.statement, ts.SyntaxKind.ElementAccessExpression).flatMap(
    ({ argumentExpression: index }) => {
      if (!ts.isIdentifier(index) || index.text === counter || !hints.counter.test(index.text)) return [];
      if (enclosingLoops(index).at(0) !== loop || checker.localEntityOf(index)?.declarations.length) return [];
      const isSet = identifiersNamed(index.getSourceFile(), index.text).some(
        (name) => writerOf(name) && contains(flowOwnerOf(name), index),
      );
      return isSet ? [] : [{ index, counter }];
    },
  );
}

/**
 * Where a loop addresses what it goes through with the counter of an outer loop. That list is made anew in each outer
 * round, so it has no positions in common with the outer list.
 */
export function outerIndicesIn(
  checker: Checker,
  loop: Loop,
): { use: PositionUse; index: ts.Identifier; outer: Walk }[] {
  const outers = enclosingLoops(loop);
  if (outers.length === 0) return [];
  const body = ts.isFunctionLike(loop) ? loop.body : loop.statement;
  const walk = asWalk(checker, loop);
  const isUsed = ({ text }: ts.Identifier): boolean => identifiersNamed(body, text).length > 0;
  const isIgnored = ts.isForStatement(loop) && countersOf(loop).length > 0 && !countersOf(loop).some(isUsed);
  if (!walk && !isIgnored) return [];
  const isOwn = (list: ts.Expression): boolean => {
    if (!walk) return true;
    if (list.getText() !== walk.list.getText()) return false;
    // Without a read at its own index, `strayAccessesIn` has it. A row of a matrix is read on the diagonal.
    const isReadInStep = accessesIn(body, list).some(
      (access) => access.argumentExpression.getText() === walk.index?.getText(),
    );
    return !walk.index || (isReadInStep && ts.isPropertyAccessExpression(originalValueOf(checker, list)));
  };
  return outers.flatMap((around) => {
    const outer = asWalk(checker, around);
    if (!outer?.index || !ts.isIdentifier(outer.index)) return [];
    const counter = outer.index;
    return identifiersNamed(body, counter.text).flatMap((index) => {
      const use = asPositionUse(walk?.index ? index : (asBinary(index.parent, '+', '-') ?? index), undefined);
      if (!use || !isOwn(use.list) || (walk?.index && use.access !== 'read')) return [];
      const variable = variableOf(checker, (walk ? undefined : asMemberAccess(use.list)?.object) ?? use.list);
      if (!variable || !contains(outer.body, variable) || contains(loop, variable)) return [];
      if (variableOf(checker, index) !== variableOf(checker, counter)) return [];
      const isAddressedOutside = spellingsIn(outer.body, use.list).some(
        (list) => !contains(loop, list) && accessOn(list),
      );
      return isAddressedOutside ? [] : [{ use, index, outer }];
    });
  });
}

/** The elements of a walked list that an inner loop over another list takes at its counter, while the walk's own is unused. */
export function innerIndicesIn(
  checker: Checker,
  loop: ts.ForStatement,
): { access: ts.ElementAccessExpression; counter: string }[] {
  const counter = stepsOf(loop).at(0)?.name.text;
  const walk =
    counter !== undefined && identifiersNamed(loop.statement, counter).length === 0 ? asWalk(checker, loop) : undefined;
  if (!walk || counter === undefined) return [];
  return accessesIn(walk.body, walk.list).flatMap((access) => {
    const inner = walkRound(checker, access);
    const isInner = inner?.counter?.name.text === access.argumentExpression.getText() && inner.loop !== loop;
    return isInner && !isSameValue(checker, inner.list, walk.list) ? [{ access, counter }] : [];
  });
}
