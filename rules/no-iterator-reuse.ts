import ts from 'typescript';
import { isVariable, variableOf } from './analysis/bindings.js';
import { argumentUseOf } from './analysis/calls.js';
import { collectionKindOf } from './analysis/collection-kind.js';
import { type FunctionWithBody, isFunctionWithBody, parametersOf } from './analysis/functions.js';
import { isIterator, mayHoldIterator, type OneShot, oneShotOf } from './analysis/iterators/one-shot.js';
import { possibleOperandsIn } from './analysis/iterators/operands.js';
import { runsOf } from './analysis/iterators/repetition.js';
import { type Reuse, reusesOf } from './analysis/iterators/reuse.js';
import { subjectOf, subjectPlaceOf } from './analysis/iterators/subjects.js';
import { parameterAt } from './analysis/iterators/walks.js';
import { memoByChecker } from './analysis/memo.js';
import { type Place, placeOf } from './analysis/places.js';
import { excerpt, lineOf } from './analysis/syntax.js';
import { createRule } from './framework/rule.js';
import { collectArgument, collectAtSource } from './rewrites/collect-once.js';

const advice = 'Collect it once with `Array.from`, or make a new iterator for each walk.';

export default createRule({
  name: 'no-iterator-reuse',
  meta: {
    family: 'iterator',
    description: 'Disallow walking an iterator that an earlier walk has used up or closed',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    messages: {
      usedUp: `\`{{name}}\` is an iterator that line {{line}} has already consumed, so this misses every element taken there. ${advice}`,
      closed:
        '`{{name}}` is a generator, and line {{line}} closes it by stopping early, so this finds no more elements. Take the first ones with `next()`, which leaves it open.',
      repeated: `\`{{name}}\` is an iterator made outside this {{where}}: the first {{turn}} consumes it, and later ones miss its elements. ${advice}`,
      iterable:
        '`{{name}}` may be a generator or `map.values()`, which {{earlier}} consumes, so this would miss its elements. Collect it once with `Array.from`, or declare it as an array.',
      argument:
        '`{{name}}` is an iterator, but `{{callee}}` walks `{{parameter}}` more than once, and finds it empty the second time. Pass `Array.from({{name}})`.',
    },
  },
  create(context) {
    const { checker } = context;
    const reported = new Set<ts.Node>();

    function checkSubject(operand: ts.Expression, place: Place): void {
      const subject = subjectOf(checker, operand, place);
      const kindOf = (name: ts.Expression): OneShot | undefined =>
        oneShotOf(checker, name) ?? (place === placeOf(checker, name) ? undefined : oneShotOf(checker, operand));
      const reuses = reusesOf(checker, subject, (walk) => kindOf(walk.operand));
      for (const { walk, earlier, cause } of reuses) {
        const kind = kindOf(walk.operand);
        if (reported.has(walk.operand) || (kind === 'iterable' && getsOnlyCollections(checker, place))) continue;
        reported.add(walk.operand);
        const line = lineOf(earlier.operand);
        const turn = cause === 'loop' ? 'round' : 'call';
        const isClosed = earlier.extent === 'part' && cause === 'path';
        context.report({
          node: walk.operand,
          messageId: kind === 'iterable' ? 'iterable' : isClosed ? 'closed' : cause === 'path' ? 'usedUp' : 'repeated',
          data: {
            name: excerpt(walk.operand),
            line,
            turn,
            where: cause === 'loop' ? 'loop' : 'function',
            earlier: cause === 'path' ? `line ${line}` : `the first ${turn}`,
          },
          // After an early exit the intent is to go on from there, which an array would not do.
          rewrites:
            earlier.extent === 'part' && kind !== 'iterable' ? [] : [collectAtSource(checker, subject, operand)],
        });
      }
    }

    /** A function without types cannot say that it needs an array, so the fault is its caller's. */
    function checkArgument(operand: ts.Expression): void {
      const use = argumentUseOf(operand);
      const parameter = use && parameterAt(checker, use.call, use.position);
      if (!parameter || !isVariable(parameter) || !isIterator(checker, operand)) return;
      if (oneShotOf(checker, parameter.name) !== undefined || !rewalkOf(checker, parameter)) return;
      context.report({
        node: operand,
        messageId: 'argument',
        data: { name: excerpt(operand), callee: excerpt(use.call.expression), parameter: parameter.name.text },
        rewrites: [collectArgument(checker, operand)],
      });
    }

    return {
      SourceFile(file): void {
        const seen = new Set<Place>();
        for (const operand of possibleOperandsIn(file)) {
          if (ts.isNewExpression(operand)) continue;
          if (ts.isCallExpression(operand)) checkArgument(operand);
          else if (mayHoldIterator(checker, operand) && oneShotOf(checker, operand)) {
            const place = subjectPlaceOf(checker, operand);
            if (place && !seen.has(place)) checkSubject(operand, place);
            if (place) seen.add(place);
            if (!reported.has(operand)) checkArgument(operand);
          }
        }
      },
    };
  },
});

/** A second walk that a function, or one that it calls, would make if the parameter were an iterator. */
const rewalkOf = memoByChecker((checker, parameter: ts.ParameterDeclaration): Reuse | undefined => {
  const name = parameter.name as ts.Identifier;
  const place = placeOf(checker, name);
  const subject = place && subjectOf(checker, name, place);
  if (!subject || subject.writers.length > 0) return undefined;
  // A walk behind `Array.isArray` has an array's type.
  const isUntyped = (operand: ts.Expression): boolean => collectionKindOf(checker, operand) === 'untyped';
  return reusesOf(checker, subject, ({ operand }) => (isUntyped(operand) ? 'iterator' : undefined)).at(0);
});

/** Whether the place is a parameter of a function whose every call is in sight, and none passes an iterator. */
function getsOnlyCollections(checker: ts.TypeChecker, { root, path }: Place): boolean {
  if (path.length > 0 || !ts.isParameter(root) || !isFunctionWithBody(root.parent)) return false;
  const fn: FunctionWithBody = root.parent;
  const { calls, isOpen } = runsOf(checker, fn);
  const position = parametersOf(fn).indexOf(root);
  const args = calls.flatMap((call) => call.arguments.at(position) ?? []);
  const isOwn = (argument: ts.Expression): boolean => variableOf(checker, argument) === root;
  return !isOpen && args.length > 0 && args.every((argument) => isOwn(argument) || !oneShotOf(checker, argument));
}
