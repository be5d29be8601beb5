import ts from 'typescript';
import { variablesIn } from '../compiler/bindings.js';
import { enclosingFunction } from '../compiler/functions.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { asMemberAccess, excerpt, lineOf, nameOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { runsOf } from '../facts/repetition.js';
import { asExtension } from '../flow/derivations.js';
import { outlivesCall } from '../flow/lifetime.js';
import { placeOf } from '../flow/places.js';
import { createRule } from '../framework/rule.js';
import { bisectionAt, bisectsArgument } from './analysis/binary-search.js';
import { disorderAt, mayGrow, type Search } from './analysis/disorder.js';
import { insertInOrder } from './rewrites/insert-in-order.js';

export default createRule({
  name: 'no-unsorted-search',
  meta: {
    family: 'iterator',
    description: 'Disallow a binary search of an array after an append that may break its order',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { 'insert-in-order': 'Insert the element at its place in ascending order' },
    messages: {
      unsorted:
        'This binary search needs `{{name}}` sorted, but line {{line}} adds `{{value}}` at an end, whatever its size, so the search can miss elements. Insert at `upperBound`, sort before searching, or use a `SortedArray`.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(search: Search, node: ts.Node): boolean {
      const found = disorderAt(checker, search);
      if (!found || (found.isWeak && !context.atLeast('strict'))) return false;
      context.report({
        node,
        messageId: 'unsorted',
        data: { name: excerpt(search.array), line: lineOf(found.node), value: excerpt(found.value) },
        evidence: [{ node: found.node, note: 'this breaks the order' }],
        rewrites: [insertInOrder(checker, found.node, search.array)],
      });
      return true;
    }

    const loops = new Set<ts.Node>();
    return {
      CallExpression(call): void {
        if (call.arguments.length < 2) return;
        const isNamedAsSearch = hints.mayBisect.test(calleeNameOf(call));
        for (const [position, argument] of call.arguments.slice(0, 2).entries()) {
          const array = unwrap(argument);
          const isWorthALook = asExtension(checker, array) ?? (isNamedAsSearch ? nameOf(array) : mayGrow(array));
          if (!isWorthALook || !bisectsArgument(checker, call, position)) continue;
          // A search that is given its bounds may leave the new elements out.
          const isBounded = call.arguments
            .slice(2)
            .some(
              (bound) =>
                variablesIn(checker, bound).some(
                  ({ initializer }) => initializer && asMemberAccess(initializer)?.name === 'length',
                ) || /\.length - [^1]/.test(bound.getText()),
            );
          if (!isBounded)
            check({ array, at: call, targets: call.arguments.filter((other) => other !== argument) }, call);
        }
      },
      ElementAccessExpression(probe): void {
        if (!ts.isIdentifier(probe.argumentExpression)) return;
        const array = unwrap(probe.expression);
        const loop = bisectionAt(checker, array);
        if (!loop || ts.isFunctionLike(loop) || loops.has(loop)) return;
        loops.add(loop);
        // A method that searches its object's array is at fault only through its callers.
        const fn = enclosingFunction(loop);
        const place = placeOf(checker, array);
        const runs =
          fn && place && !ts.isParameter(place.root) && outlivesCall(place, probe) ? runsOf(checker, fn) : undefined;
        const blamed = runs?.calls.filter((call) => check({ array, at: call, targets: call.arguments }, call)) ?? [];
        if (blamed.length > 0 || (runs && !runs.isOpen && runs.calls.length > 0)) return;
        const test = ts.isWhileStatement(loop) ? loop.expression : ts.isForStatement(loop) ? loop.condition : undefined;
        check({ array, at: probe, targets: [] }, test ?? probe);
      },
    };
  },
});
