import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { branchesOf } from '../compiler/syntax/branches.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { writtenTypeOf } from '../compiler/trust.js';
import { argumentsFor, callsOf, isOpen } from '../flow/callers.js';
import { flowOwnerOf } from '../flow/graph.js';
import type { Place } from '../flow/places.js';
import { createRule } from '../framework/rule.js';
import { isIterator, oneShotOf } from './analysis/one-shot.js';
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
    choices: { collect: 'Collect the elements into an array first' },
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
          const passed = iteratorGivenTo(checker, subject.place);
          if (!passed && !promisesAnyIterable(checker, subject.place) && !context.atLeast('strict')) continue;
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
            evidence: [passed && { node: passed, note: 'this may run only once' }],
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

/** The iterator that a caller in the file passes, or the call whose result a variable holds. */
function iteratorGivenTo(checker: Checker, { root, path }: Place): ts.Expression | undefined {
  if (path.length > 0) return undefined;
  if (ts.isParameter(root)) return argumentsFor(checker, root).find((given) => given && isIterator(checker, given));
  const values = ts.isVariableDeclaration(root) && root.initializer ? branchesOf(root.initializer) : [];
  return values.find((value) => ts.isCallExpression(value) && oneShotOf(checker, value));
}

/** Whether a function that only other files call tells them, by its own annotation, that any iterable will do. */
function promisesAnyIterable(checker: Checker, { root, path }: Place): boolean {
  if (path.length > 0 || !ts.isParameter(root) || !writtenTypeOf(root)) return false;
  return isOpen(checker, root.parent) && callsOf(checker, root.parent).length === 0;
}
