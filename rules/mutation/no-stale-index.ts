import ts from 'typescript';
import { resolveValue, variableOf } from '../compiler/bindings.js';
import { collectionKindOf, mayBeArray } from '../compiler/collection-kind.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { contains, excerpt, isPureRead, lineOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { arrayEffectOf, positionOf } from '../flow/array-effects.js';
import { mutationsAt } from '../flow/mutations.js';
import { isSamePlace, placeOf } from '../flow/places.js';
import { asForwardWalk, type Walk } from '../flow/walks.js';
import { createRule } from '../framework/rule.js';
import { insertAfter, insertBefore } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { advancesAfter } from './analysis/array-disturbances.js';
import { orderOfIndices } from './analysis/index-lists.js';
import { isUsedLater, pauseBefore, shiftBefore } from './analysis/index-staleness.js';
import { indexSourceOf, indexUsesOf, isUsedAsIndex, mayGiveIndex } from './analysis/saved-indices.js';

export default createRule({
  name: 'no-stale-index',
  meta: {
    family: 'mutation',
    description: 'Disallow using an index after the elements of its array have moved',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair'],
    messages: {
      shifted:
        '`{{index}}` was found before `{{change}}` on line {{line}} moved the elements of `{{collection}}`, so it may name another element now. Keep the element, or find the index again.',
      paused:
        '`{{index}}` was found before the `await` on line {{line}}, during which other code can move the elements of `{{collection}}`. Keep the element, or find the index after the wait.',
      deferred:
        '`{{index}}` was saved on line {{line}}, but this runs later: once an earlier element has left `{{collection}}`, it names another element. Keep the element, and search for it here.',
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
        const pause = shift || use.kind === 'insertion' ? undefined : pauseBefore(checker, saved, use);
        if (shift) {
          context.report({
            node: use.node,
            messageId: 'shifted',
            data: { ...data, change: excerpt(shift.node), line: lineOf(shift.node) },
          });
        } else if (pause) {
          context.report({ node: use.node, messageId: 'paused', data: { ...data, line: lineOf(pause) } });
        } else if (use.kind !== 'insertion' && isUsedLater(checker, saved, use)) {
          context.report({ node: use.node, messageId: 'deferred', data: { ...data, line: lineOf(saving) } });
        } else continue;
        return;
      }
    }

    /** `for (const i of indices) xs.splice(i, 1)`. */
    function checkRemovals(walk: Walk | undefined): void {
      if (!walk || (walk.view && walk.view !== 'values')) return;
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
        if (!position || !isNextIndex(position) || !isArray(method.receiver) || !advancesAfter(checker, walk, call))
          continue;
        const order = orderOfIndices(checker, walk.collection);
        if (!order) continue;
        const data = { collection: excerpt(method.receiver), indices: excerpt(walk.collection) };
        context.report({ node: call, messageId: 'ascending', data, rewrites: [descending(walk, call)] });
      }
    }

    const checkLoop = (loop: ts.IterationStatement): void =>
      checkRemovals(splices(loop) ? asForwardWalk(checker, loop) : undefined);
    return {
      VariableDeclaration: (node) => checkSaving(node, node.name, node.initializer),
      BinaryExpression(node) {
        if (node.operatorToken.kind === ts.SyntaxKind.EqualsToken) checkSaving(node, node.left, node.right);
      },
      ForOfStatement: checkLoop,
      ForStatement: checkLoop,
      CallExpression(call) {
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

/** The order of the rounds is free to change only where the removal is all that they do. */
function descending(
  { loop, body, method, counter, collection }: Walk,
  removal: ts.CallExpression,
): Rewrite | undefined {
  const statements = ts.isBlock(body) ? body.statements : [body];
  const isOnlyEffect = statements.length === 1 && (statements[0] === removal || statements[0] === removal.parent);
  if (
    counter ||
    !isOnlyEffect ||
    !isPureRead(collection) ||
    method?.isBorrowed ||
    ts.isOptionalChain(method?.call ?? loop)
  )
    return undefined;
  const list = method ? wrapped(collection) : (loop as ts.ForOfStatement).expression;
  return {
    kind: 'repair',
    description: 'Remove in descending order',
    edits: () => [insertBefore(list, 'Array.from('), insertAfter(list, ').sort((a, b) => b - a)')],
  };
}
