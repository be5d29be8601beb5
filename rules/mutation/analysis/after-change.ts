import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { enclosingFunction } from '../../compiler/functions.js';
import { branchesOf } from '../../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall } from '../../compiler/syntax/calls.js';
import { isAssignment } from '../../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import { hints, wordsOf } from '../../facts/hints.js';
import type { Sharing } from '../../facts/ownership.js';
import { type Change, changeAt, changeThrough } from '../../flow/changes.js';
import { flowOwnerOf } from '../../flow/graph.js';
import { enclosingLoops } from '../../flow/loops.js';
import { storesTo, valuesStoredIn } from '../../flow/mentions.js';
import { placeOf } from '../../flow/places.js';
import { usesOf } from '../../flow/values.js';
import { isDropped } from './dropped-values.js';
import { nameOfFunction } from './list-owners.js';

/** A function that returns its argument, changed, mostly has callers that go on with the result alone. */
export function isHandedBack(checker: Checker, { node }: Change, { cause, path }: Sharing): boolean {
  const uses = cause === 'caller' && path.length === 0 ? usesOf(checker, node as ts.Expression) : [];
  const owner = enclosingFunction(node);
  return (
    uses.some(({ parent }) => ts.isReturnStatement(parent)) && !hints.query.test(nameOfFunction(owner)?.getText() ?? '')
  );
}

/** Whether the variable's collection is put into its owner, as that of "get or create" is. */
export function isStoredBack(checker: Checker, target: ts.Expression, { root, node }: Sharing): boolean {
  if (!ts.isIdentifier(target)) return false;
  const ownerOf = (holder: ts.Expression): ts.Node | undefined => placeOf(checker, holder)?.root;
  const isOwner = (holder: ts.Expression): boolean => {
    const found = ownerOf(holder);
    return (
      found !== undefined &&
      (found === root || found === ownerOf(node as ts.Expression) || placeOf(checker, holder)?.isThis === true)
    );
  };
  const isSet = (value: ts.Expression): boolean => {
    const call = argumentUseOf(value)?.call;
    const setter = call && asMethodCall(call);
    return (
      setter !== undefined &&
      wordsOf(setter.name).at(0) === 'set' &&
      [setter.receiver, ...setter.args.slice(0, -1)].some(isOwner)
    );
  };
  const isStoredAtOnce = valuesStoredIn(checker, target).flatMap(branchesOf).some(isAssignment);
  return (
    isStoredAtOnce ||
    (storesTo(checker, target)?.mentions ?? []).some((mention) => {
      const { parent } = wrapped(mention);
      if (isAssignment(parent)) {
        const store = unwrap(parent.left) === mention ? wrapped(parent).parent : parent;
        return isAssignment(store) && !ts.isIdentifier(store.left) && isOwner(store.left);
      }
      if (ts.isShorthandPropertyAssignment(parent) || ts.isPropertyAssignment(parent)) {
        const merge = changeAt(checker, parent.parent.parent);
        return (merge?.effect === 'members' && isOwner(merge.target)) || isSet(parent.parent);
      }
      const taker = argumentUseOf(mention)?.call;
      return isSet(mention) || (taker !== undefined && isSet(taker));
    })
  );
}

export function readsAfter(checker: Checker, { node, target }: Change): ts.Expression[] {
  return (storesTo(checker, target)?.mentions ?? []).filter(
    (mention) =>
      mention.pos >= node.end && flowOwnerOf(mention) === flowOwnerOf(node) && !changeThrough(checker, mention, 0),
  );
}

/** The module's own state is often changed and then handed to a call that saves it. */
export function isReadAfter(checker: Checker, change: Change, { root }: Sharing): boolean {
  return readsAfter(checker, change).some((read) => !ts.isVariableDeclaration(root) || !isHandedOver(read));
}

export function isIndexedAfter(checker: Checker, change: Change): boolean {
  return (
    enclosingLoops(change.node).length === 0 &&
    readsAfter(checker, change).some(
      (read) => ts.isElementAccessExpression(read.parent) && enclosingLoops(read).length === 0,
    )
  );
}

/** `const all = this.items; all.push(extra); return all`, with no test of what the list already holds. */
export function growsWithEachCall(checker: Checker, change: Change, { cause, path }: Sharing): boolean {
  const { node, target, effect } = change;
  if ((cause !== 'holder' && path.length === 0) || (effect !== 'appends' && effect !== 'inserts')) return false;
  const isReset = storesTo(checker, target)?.mentions.some(
    (mention) => mention.end <= node.pos && !changeThrough(checker, mention, 0)?.operation.match(/push|unshift/),
  );
  return isReset === false && readsAfter(checker, change).some(({ parent }) => ts.isReturnStatement(parent));
}

/** An argument of a call that is there for its effect, which may be to save it. */
export function isHandedOver(mention: ts.Expression): boolean {
  const call = argumentUseOf(mention)?.call;
  return call !== undefined && isDropped(ts.isAwaitExpression(call.parent) ? call.parent : call);
}
