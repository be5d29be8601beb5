import ts from 'typescript';
import { resolveValue, variableOf } from '../compiler/bindings.js';
import { collectionKindOf, mayBeArray } from '../compiler/collection-kind.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { contains, excerpt, lineOf, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { arrayEffectOf, positionOf } from '../flow/array-effects.js';
import { mutationsAt } from '../flow/mutations.js';
import { firstAfter } from '../flow/paths.js';
import { isSamePlace, placeOf } from '../flow/places.js';
import { asForwardWalk, type Walk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { isCountedElsewhere, readOfRemoved, searchForRemoved } from './analysis/after-removal.js';
import { advancesAfter } from './analysis/array-disturbances.js';
import { orderOfIndices } from './analysis/index-lists.js';
import { isUsedLater, moveByOthers, pauseBefore, shiftBefore } from './analysis/index-staleness.js';
import { indexSourceOf, indexUsesOf, isUsedAsIndex, mayGiveIndex } from './analysis/saved-indices.js';
import { readingFirst } from './rewrites/early-read.js';
import { descending, searchingAgain } from './rewrites/fresh-index.js';

export default createRule({
  name: 'no-stale-index',
  meta: {
    family: 'mutation',
    description: 'Disallow using an index after the elements of its array have moved',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: {
      descending: 'Remove in descending order',
      search: 'Find the index again where it is used',
      'read-first': 'Read the element before the removal',
    },
    messages: {
      shifted:
        '`{{index}}` was found before `{{change}}` on line {{line}} moved the elements of `{{collection}}`, so it may name another element now. Keep the element, or find the index again.',
      paused:
        '`{{index}}` was found before the `await` on line {{line}}, during which other code can move the elements of `{{collection}}`. Keep the element, or find the index after the wait.',
      deferred:
        '`{{index}}` was saved on line {{line}}, but this runs later: once an earlier element has left `{{collection}}`, it names another element. Keep the element, and search for it here.',
      foreign:
        '`{{index}}` counts through `{{list}}`, but each removal moves the later elements of `{{collection}}` down, so from the second on it names the wrong one. Loop backwards, or search for the element.',
      removed:
        'Line {{line}} has removed the element at `{{index}}` from `{{collection}}`, so this reads the next one, or undefined. Read the element before the removal.',
      gone: 'Line {{line}} has removed `{{element}}` from `{{collection}}`, so this search finds no index. Search before the removal.',
      ascending:
        'Each removal moves the later elements of `{{collection}}` down, so the next index from `{{indices}}` names the wrong one. Remove in descending order, or use removeWhere.',
    },
  },
  create(context) {
    const { checker } = context;
    const isArray = (expression: ts.Expression): boolean => mayBeArray(collectionKindOf(checker, expression));

    function checkSaving(saving: ts.Node, target: ts.Node, value: ts.Expression | undefined): void {
      const variable =
        value && ts.isIdentifier(target) && mayGiveIndex(value) && isUsedAsIndex(target)
          ? variableOf(checker, target)
          : undefined;
      if (!variable || !value) return;
      for (const use of indexUsesOf(checker, variable)) {
        const place = placeOf(checker, use.collection);
        const source = place && indexSourceOf(checker, value, place);
        if (!place || !source || !isArray(use.collection)) continue;
        const saved = { variable, saving, place };
        const data = { index: variable.name.text, collection: excerpt(use.collection) };
        // A saved length often marks a position in a stack, not an element.
        const shift = source === 'next' ? undefined : shiftBefore(checker, saved, use);
        // A read at the end of a list that mostly grows seldom meets a move.
        const mayRace =
          use.kind === 'removal' || source === 'search' || writerOf(use.node) || context.atLeast('strict');
        const pause = shift || use.kind === 'insertion' || !mayRace ? undefined : pauseBefore(checker, saved, use);
        // A late removal is its own witness. Otherwise, the code that moves the elements may also renew the index.
        const isWitness =
          use.kind === 'removal' && (source !== 'search' || firstAfter(use.node, ts.isCallExpression).length === 0);
        const isLate =
          !shift &&
          !pause &&
          use.kind !== 'insertion' &&
          (isWitness || context.atLeast('strict')) &&
          isUsedLater(checker, saved, use);
        if (!shift && !pause && !isLate) continue;
        const move = shift ?? moveByOthers(checker, saved);
        context.report({
          node: use.node,
          messageId: shift ? 'shifted' : pause ? 'paused' : 'deferred',
          data: { ...data, change: shift ? excerpt(shift.node) : '', line: lineOf(shift?.node ?? pause ?? saving) },
          evidence: [
            { node: saving, note: 'the index is saved here' },
            move && { node: move.source, note: 'this moves the elements' },
          ],
          rewrites: [searchingAgain(checker, saved, use, shift)],
        });
        return;
      }
    }

    /** `for (const i of indices) xs.splice(i, 1)`. */
    function checkRemovals(walk: Walk | undefined): void {
      if (!walk || walk.view === 'keys') return;
      const isNextIndex = (position: ts.Expression): boolean => {
        const value = resolveValue(checker, position);
        if (!walk.counter) return walk.item !== undefined && variableOf(checker, value) === walk.item.parent;
        const isElement =
          ts.isElementAccessExpression(value) && isSamePlace(checker, value.expression, walk.collection);
        return isElement && variableOf(checker, value.argumentExpression) === walk.counter;
      };
      for (const call of nodesOfKind<ts.CallExpression>(walk.body, ts.SyntaxKind.CallExpression)) {
        const method = asMethodCall(call);
        const place = method?.name === 'splice' ? placeOf(checker, method.receiver) : undefined;
        // An array that is looked up anew in each round need not be the same one.
        if (
          !method ||
          !place ||
          [place, ...place.path].some((part) => typeof part !== 'string' && contains(walk.loop, part.root))
        )
          continue;
        const [removal] = mutationsAt(checker, call, place);
        const position = arrayEffectOf(removal) === 'removes' ? positionOf(removal) : undefined;
        if (!position || !isArray(method.receiver)) continue;
        if (isCountedElsewhere(checker, walk, removal, place) && advancesAfter(checker, walk, call)) {
          const data = {
            index: excerpt(position),
            list: excerpt(walk.collection),
            collection: excerpt(method.receiver),
          };
          const evidence = [{ node: walk.collection, note: 'the loop counts through this list' }];
          context.report({ node: call, messageId: 'foreign', data, evidence });
        }
        if (!isNextIndex(position) || !advancesAfter(checker, walk, call) || !orderOfIndices(checker, walk.collection))
          continue;
        const data = { collection: excerpt(method.receiver), indices: excerpt(walk.collection) };
        context.report({ node: call, messageId: 'ascending', data, rewrites: [descending(walk, call)] });
      }
    }

    function checkAftermath(removal: ts.Node): void {
      const read = readOfRemoved(checker, removal);
      const search = read ? undefined : searchForRemoved(checker, removal);
      const report = { evidence: [{ node: removal, note: 'the element is removed here' }] };
      if (read && isArray(read.collection)) {
        const data = { index: read.index.text, collection: excerpt(read.collection), line: lineOf(removal) };
        context.report({
          ...report,
          node: read.node,
          messageId: 'removed',
          data,
          rewrites: [readingFirst(removal, read.node, 'removed')],
        });
      } else if (search && isArray(search.collection)) {
        const data = {
          element: excerpt(search.args[0]),
          collection: excerpt(search.collection),
          line: lineOf(removal),
        };
        context.report({
          ...report,
          node: search.node,
          messageId: 'gone',
          data,
          rewrites: [readingFirst(removal, search.node, 'position')],
        });
      }
    }

    const checkLoop = (loop: ts.IterationStatement): void =>
      checkRemovals(splices(loop) ? asForwardWalk(checker, loop) : undefined);
    return {
      VariableDeclaration: (node) => checkSaving(node, node.name, node.initializer),
      BinaryExpression(node) {
        if (node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
          checkSaving(node, node.left, node.right);
          checkAftermath(node);
        }
      },
      ForOfStatement: checkLoop,
      ForStatement: checkLoop,
      CallExpression(call) {
        checkAftermath(call);
        const method = asMethodCall(call);
        if (method?.name === 'forEach' && method.args.length > 0 && splices(call))
          checkRemovals(asForwardWalk(checker, unwrap(method.args[0])));
      },
    };
  },
});

function splices(node: ts.Node): boolean {
  return identifiersNamed(node, 'splice').length > 0;
}
