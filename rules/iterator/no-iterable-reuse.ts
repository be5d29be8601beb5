import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { argumentUseOf } from '../compiler/syntax/calls.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { argumentsFor, isOpen } from '../flow/callers.js';
import { flowOwnerOf } from '../flow/graph.js';
import type { Place } from '../flow/places.js';
import { createRule } from '../framework/rule.js';
import { oneShotOf } from './analysis/one-shot.js';
import { reusesIn } from './analysis/reuses-in-file.js';
import { collectAtSource } from './rewrites/collect-once.js';

export default createRule({
  name: 'no-iterable-reuse',
  meta: {
    family: 'iterator',
    description: 'Disallow walking twice what is only known to be an `Iterable`',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    messages: {
      iterable:
        '`{{name}}` may be a generator or `map.values()`, which {{earlier}} consumes, so this would miss its elements. Collect it once with `Array.from`, or declare it as an array.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      SourceFile(file): void {
        const reuses = reusesIn(checker, file).filter(({ kind }) => kind === 'iterable');
        for (const reuse of reuses) {
          const { walk, earlier, cause, subject, name } = reuse;
          // One change mends all the walks of a function, so the first stands for them.
          const first = reuses.find(
            (other) => other.subject === subject && flowOwnerOf(other.walk.at) === flowOwnerOf(walk.at),
          );
          if (first !== reuse || getsOnlyCollections(checker, subject.place)) continue;
          if (isTypedByCaller(subject.place) && !context.atLeast('strict')) continue;
          context.report({
            node: walk.operand,
            messageId: 'iterable',
            data: {
              name: excerpt(walk.operand),
              earlier:
                cause === 'path'
                  ? `line ${lineOf(earlier.operand)}`
                  : `the first ${cause === 'loop' ? 'round' : 'call'}`,
            },
            rewrites: [collectAtSource(checker, subject, name)],
          });
        }
      },
    };
  },
});

/** Whether the place is a parameter of a function whose every call is in sight, and none passes an iterator. */
function getsOnlyCollections(checker: Checker, { root, path }: Place): boolean {
  if (path.length > 0 || !ts.isParameter(root) || isOpen(checker, root.parent)) return false;
  const args = argumentsFor(checker, root).filter((argument) => argument !== undefined);
  return (
    args.length > 0 && args.every((argument) => variableOf(checker, argument) === root || !oneShotOf(checker, argument))
  );
}

/** A callback promises nothing to anyone: it gets what its one caller passes. */
function isTypedByCaller({ root }: Place): boolean {
  return ts.isParameter(root) && !root.type && ts.isExpression(root.parent) && argumentUseOf(root.parent) !== undefined;
}
