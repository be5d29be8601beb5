import ts from 'typescript';
import { constantValueOf, namesParameter, variableOf } from '../compiler/bindings.js';
import { cheapTypeOf } from '../compiler/cheap-types.js';
import type { Checker } from '../compiler/checker.js';
import { collectionKindOf, mayBeArray } from '../compiler/collection-kind.js';
import { enclosingFunction } from '../compiler/functions.js';
import { branchesOf } from '../compiler/syntax/branches.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { excerpt, isPureRead, lineOf, lineSeenFrom } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { type Owner, ownershipOf } from '../facts/ownership.js';
import { type Change, changeAt, changesIn, changeThrough, isDeclaredUnchangeable } from '../flow/changes.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods } from '../models/built-ins.js';
import { takesTail } from './analysis/borrowed-lists.js';
import { changesCollection } from './analysis/evident-arrays.js';
import { isHelperOfFile } from './analysis/list-owners.js';
import { maySurprise, signOfSurprise } from './analysis/unmeant-changes.js';
import { isUnreached } from './analysis/unreached-changes.js';
import { sameStateSetAfter } from './analysis/unseen-updates.js';
import { changingACopy } from './rewrites/own-copy.js';

const owners: Readonly<Record<Owner, string>> = {
  caller: 'the caller',
  framework: 'props, state or a store',
  constant: 'a constant',
  holder: 'an object that outlives this call',
};

export default createRule({
  name: 'no-shared-mutation',
  meta: {
    family: 'mutation',
    description: 'Disallow changing a collection in place that a caller, a component, a store or a constant owns',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { copy: 'Change a copy' },
    messages: {
      framework:
        '{{change}} changes `{{shared}}` in place, which belongs to props, state or a store. It stays the same object, so whatever compares references misses the change. Change a copy.',
      sameState:
        '{{change}} changes the state `{{shared}}` in place, and line {{line}} sets that same object, which is taken for no change. Set a changed copy.',
      constant:
        '{{change}} changes the constant `{{shared}}` in place, so whatever reads it next gets the changed value. Change a copy.',
      flips:
        '{{change}} reverses `{{shared}}` itself, which belongs to {{owner}}, so each call on the same array flips its order. Reverse a copy.',
      asCopy:
        'The result of {{change}} is used like a copy, but it is `{{shared}}` itself, which belongs to {{owner}} and is changed too. Change a copy.',
      mixed:
        '{{change}} changes a new collection on one path ({{line}}), but on another `{{shared}}` itself, which belongs to {{owner}}. Copy it on both.',
      shallow:
        'The copy on {{line}} is shallow, so {{change}} still changes the `{{shared}}` of the original, which belongs to {{owner}}. Copy that too.',
      query:
        '`{{sign}}` is named like a question, but {{change}} changes `{{shared}}`, which belongs to {{owner}}. Change a copy.',
      grows:
        '{{change}} adds to `{{shared}}` itself, which belongs to {{owner}}, so each call returns a longer list. Add to a copy.',
      extends:
        '{{change}} adds to `{{shared}}` itself, which belongs to {{owner}}, so a second call finds it there and adds it again. Add to a copy.',
      elements:
        'The copy on {{line}} is shallow, so {{change}} still changes an element of the original, anew on each call. Copy the elements too.',
      tail: '{{change}} also cuts `{{shared}}` down to its first element, and this function did not make that list. Use `slice`.',
      incidental:
        '{{change}} reorders `{{shared}}`, which belongs to {{owner}}, only to work out another result. Reorder a copy.',
      settings:
        '{{change}} changes `{{shared}}` in place, so whoever uses these options again gets the changed list. Change a copy.',
      scratch:
        '{{change}} takes elements out of `{{shared}}`, which belongs to {{owner}}, so a second call sees fewer. Take them from a copy.',
    },
  },
  create(context) {
    const { checker } = context;
    const reported = new Set<ts.Node>();
    // A test owns its fixtures, and fails if one is spoiled.
    const isTest = hints.testFile.test(context.sourceFile.fileName);

    function check(change: Change | undefined): void {
      if (!change) return;
      const isSurprising = maySurprise(checker, change);
      // A hook's array is the framework's, whatever follows the change.
      const isTraced = isSurprising && change.effect !== 'entries' && !namesParameter(checker, change.target);
      const update = isTraced ? undefined : sameStateSetAfter(checker, change);
      if (update) {
        const data = {
          change: `\`${excerpt(change.node, 32)}\``,
          shared: excerpt(change.target),
          line: lineOf(update),
        };
        const evidence = [{ node: update, note: 'the same object becomes the next state' }];
        return context.report({ node: change.node, messageId: 'sameState', data, evidence });
      }
      if (!isSurprising) return;
      if (!isTest && takesTail(checker, change)) {
        const data = { change: `\`${excerpt(change.node, 32)}\``, shared: excerpt(change.target) };
        return context.report({
          node: change.node,
          messageId: 'tail',
          data,
          rewrites: [changingACopy(checker, change)],
        });
      }
      const sharing = ownershipOf(checker, change.target);
      if (typeof sharing === 'string') return;
      const sign = signOfSurprise(checker, change, sharing);
      if (!sign || ((sign.isWeak || isTest) && !context.atLeast('strict'))) return;
      // Props may hold a router with a `push` of its own, but state is plain data.
      const isState = sign.kind === 'shallow' || (sign.kind === 'framework' && sharing.path[0] === 'state');
      const isUntypedList =
        isState && change.effect !== 'entries' && collectionKindOf(checker, change.target) === 'untyped';
      if (!isUntypedList && !changesCollection(checker, change)) return;
      if ((sign.kind === 'asCopy' || sign.kind === 'flips') && isHelperOfFile(checker, sharing)) return;
      // One copy mends all the changes that go through one read.
      if (reported.has(sharing.node) || reported.has(change.source)) return;
      reported.add(sharing.node).add(change.node);
      const { node, source, inner, target } = change;
      const shared = excerpt(sharing.node);
      context.report({
        node,
        messageId: sign.kind,
        data: {
          change: inner
            ? `\`${calleeNameOf(node as ts.CallExpression)}\` (by \`${excerpt(source, 32)}\`)`
            : `\`${excerpt(node, 32)}\``,
          shared,
          owner: owners[sharing.cause],
          line: lineSeenFrom(node, sign.node ?? node),
          sign: excerpt(sign.node ?? node),
        },
        evidence: [
          sharing.node === target ? undefined : { node: sharing.node, note: `\`${shared}\` is taken here, not copied` },
          inner && { node: source, note: 'the change is made here' },
          sign.node && sign.kind !== 'query' ? { node: sign.node, note: 'this makes a new collection' } : undefined,
        ],
        rewrites: [sign.kind === 'elements' ? undefined : changingACopy(checker, change)],
      });
    }

    return {
      SourceFile(file) {
        for (const change of changesIn(checker, file).sort((a, b) => a.node.pos - b.node.pos)) check(change);
      },
      CallExpression(call) {
        if (!isPureRead(call.expression) || arrayMethods.has(calleeNameOf(call)) || changeAt(checker, call)) return;
        for (const argument of call.arguments) {
          const change = mayBeShared(checker, argument) ? changeThrough(checker, argument) : undefined;
          if (change && mayBeList(checker, change.target) && !isUnreached(checker, change)) check(change);
        }
      },
    };
  },
});

/** A cheap test of an argument, before the function that takes it is looked up. */
function mayBeShared(checker: Checker, argument: ts.Expression): boolean {
  const node = unwrap(argument);
  if (!isPureRead(node) || (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node))) return false;
  let root: ts.Expression = node;
  while (ts.isPropertyAccessExpression(root)) root = unwrap(root.expression);
  const variable = variableOf(checker, root);
  if (variable ? root === node && isDeclaredUnchangeable(variable) : root.kind !== ts.SyntaxKind.ThisKeyword)
    return false;
  const value =
    variable && ts.isVariableDeclaration(variable) && enclosingFunction(variable)
      ? constantValueOf(checker, root)
      : undefined;
  return !value || branchesOf(value).some((branch) => isPureRead(branch) && !ts.isLiteralExpression(branch));
}

function mayBeList(checker: Checker, argument: ts.Expression): boolean {
  const type = cheapTypeOf(checker, argument);
  return !type || type.present.some(({ collectionKind }) => mayBeArray(collectionKind));
}
