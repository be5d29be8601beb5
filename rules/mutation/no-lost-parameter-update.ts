import ts from 'typescript';
import { referencesTo, type Variable, variableAssignedFrom, variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { enclosingFunction } from '../compiler/functions.js';
import { memoByChecker } from '../compiler/memo.js';
import { argumentUseOf, asMethodCall, calleeNameOf, methodCalledOn } from '../compiler/syntax/calls.js';
import { asBinary, excerpt, isPlainAssignment, isValueUnused, lineOf } from '../compiler/syntax/expressions.js';
import { isEmptyArray } from '../compiler/syntax/literals.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { callsOf } from '../flow/callers.js';
import { changeAt, changeThrough } from '../flow/changes.js';
import { derivationOf } from '../flow/derivations.js';
import { flowOwnerOf } from '../flow/graph.js';
import { enclosingLoops } from '../flow/loops.js';
import { shapeMadeBy } from '../flow/shape-signs.js';
import { isHandedOn, usesOf, usesOfVariable } from '../flow/values.js';
import { asWalk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { insertAfter, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { isDropped } from './analysis/dropped-values.js';
import { appendingInPlace } from './rewrites/kept-result.js';

export default createRule({
  name: 'no-lost-parameter-update',
  meta: {
    family: 'mutation',
    description: "Disallow rebinding a parameter where the caller's collection was meant to change",
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { 'in-place': "Change the caller's array" },
    messages: {
      unread:
        "This gives the parameter `{{name}}` a new collection that nothing reads, and leaves the caller's as it is. Change it in place, or return it.",
      element:
        'This gives the variable `{{name}}` a value that nothing reads, and leaves the element of `{{list}}` as it is. Use `map`, or write to the position.',
      inconsistent:
        "Line {{line}} appends to the caller's `{{name}}`, but this only rebinds the parameter, so a caller that ignores the result misses these elements. Append in place.",
    },
  },
  create(context) {
    const { checker } = context;
    return {
      BinaryExpression(node) {
        if (!isPlainAssignment(node) || !ts.isIdentifier(node.left) || !(isValueUnused(node) || isDropped(node)))
          return;
        const value = unwrap(node.right);
        const list = listLeftAsItIs(checker, node) ?? listSearchedInVain(checker, node);
        if (list)
          return context.report({ node, messageId: 'element', data: { name: node.left.text, list: excerpt(list) } });
        if (!ts.isArrayLiteralExpression(value) && !ts.isCallExpression(value)) return;
        const parameter = variableOf(checker, node.left);
        if (!parameter || !ts.isParameter(parameter) || !isFollowed(checker, parameter)) return;
        const step = derivationOf(checker, value);
        const isUpdate = step ? !step.isInPlace && variableOf(checker, step.source) === parameter : isEmptyArray(value);
        if (!isUpdate || collectionKindOf(checker, node.left) === 'string') return;
        const report = { node, rewrites: [updatingInPlace(checker, node, value)] };
        const { text: name } = parameter.name;
        const reads = readsOf(checker, parameter, value);
        if (reads.length === 0) {
          context.report({ ...report, messageId: 'unread', data: { name } });
          return;
        }
        if (step?.kind !== 'extend' || !reads.every(({ parent }) => ts.isReturnStatement(parent))) return;
        const append = usesOfVariable(checker, parameter).find(
          (use) => changeThrough(checker, use, 0)?.effect === 'appends',
        );
        const ignoring = append && callsOf(checker, parameter.parent).find(isDropped);
        if (!append || (!ignoring && !context.atLeast('strict'))) return;
        context.report({
          ...report,
          messageId: 'inconsistent',
          data: { name, line: lineOf(append) },
          evidence: [
            { node: append, note: "this appends to the caller's array" },
            ignoring && { node: ignoring, note: 'this call ignores the result' },
          ],
        });
      },
    };
  },
});

/** The `xs` of `xs.forEach((x) => { x = x.trim(); })`, where the assignment is the last mention of the element. */
function listLeftAsItIs(checker: Checker, assignment: ts.BinaryExpression): ts.Expression | undefined {
  const { left, right } = assignment;
  const name = left.getText();
  const isUpdate = isDropped(assignment) && identifiersNamed(right, name).length > 0;
  const loop = isUpdate ? enclosingLoops(assignment).at(0) : undefined;
  const walk = loop && asWalk(checker, loop);
  if (!walk?.element || walk.view || variableOf(checker, left)?.name !== walk.element) return undefined;
  const isRead = identifiersNamed(walk.body, name).some(
    (use) => use.pos >= assignment.end || flowOwnerOf(use) !== flowOwnerOf(assignment),
  );
  const outlivesRound = ts.isForOfStatement(walk.loop) && !(walk.loop.initializer.flags & ts.NodeFlags.BlockScoped);
  // A merge, or a helper that hands its argument back, has changed the element all the same.
  const mayChange = isGivenToCall(checker, right, name);
  return isRead || outlivesRound || mayChange ? undefined : walk.list;
}

/** The `xs` of `let x = xs.find(test); x = { ...x, done: true };`, where nothing reads the new object. */
function listSearchedInVain(checker: Checker, assignment: ts.BinaryExpression): ts.Expression | undefined {
  const value = unwrap(assignment.right);
  const variable = ts.isObjectLiteralExpression(value) ? variableOf(checker, assignment.left) : undefined;
  const search = variable?.initializer && asMethodCall(unwrap(variable.initializer));
  if (!variable || !search || !/^find(Last)?$/.test(search.name) || !enclosingFunction(variable)) return undefined;
  const isUnread =
    isFollowed(checker, variable) && usesOf(checker, value).every((use) => isHandedOn(use) || isValueUnused(use));
  return isUnread ? search.receiver : undefined;
}

function isGivenToCall(checker: Checker, value: ts.Expression, name: string): boolean {
  return identifiersNamed(value, name).some((use) => {
    const call = argumentUseOf(use)?.call ?? methodCalledOn(use)?.call;
    return call !== undefined && !(calleeNameOf(call) in String.prototype) && !shapeMadeBy(checker, call);
  });
}

/** Whether every read of the parameter is in sight: no closure has it, and `arguments` is not used. */
const isFollowed = memoByChecker((checker, parameter: Variable): boolean => {
  const home = flowOwnerOf(parameter);
  const names = referencesTo(checker, parameter);
  return (
    names.length <= budget.storeMentions &&
    identifiersNamed(parameter.parent, 'arguments').length === 0 &&
    names.every((name) => flowOwnerOf(name) === home && asBinary(name.parent, '+=')?.left !== name)
  );
});

/** The uses of the new collection, but for those that only add to it in turn. */
function readsOf(checker: Checker, parameter: Variable, value: ts.Expression): ts.Expression[] {
  const values = new Set([value]);
  const reads: ts.Expression[] = [];
  for (const current of values) {
    for (const use of usesOf(checker, current)) {
      const call = methodCalledOn(use)?.call;
      if (call && variableAssignedFrom(checker, wrapped(call)) === parameter) values.add(call);
      else if (
        call
          ? !isDropped(call) || changeAt(checker, call)?.effect !== 'appends'
          : !isHandedOn(use) && !isValueUnused(use)
      )
        reads.push(use);
    }
  }
  return reads;
}

function updatingInPlace(checker: Checker, assignment: ts.BinaryExpression, value: ts.Expression): Rewrite | undefined {
  const method = asMethodCall(value);
  const appending = method?.name === 'concat' ? appendingInPlace(checker, method) : undefined;
  const edits = appending
    ? [{ start: assignment.getStart(), end: assignment.right.getStart(), text: '' }, ...appending]
    : isEmptyArray(value) && [insertAfter(assignment.left, '.length'), replace(assignment.right, '0')];
  return edits
    ? { kind: 'decision', choice: 'in-place', description: "Change the caller's array", edits: () => edits }
    : undefined;
}
