import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { mayBeArray } from '../compiler/collection-kind.js';
import { parameterAt, resolveFunction, returnedExpressions } from '../compiler/functions.js';
import { asMethodCall, calleeNameOf, isArgumentList, isArguments, type MethodCall } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import {
  asMemberAccess,
  contains,
  excerpt,
  isPlainAssignment,
  lineOf,
  nameOf,
  writerOf,
} from '../compiler/syntax/expressions.js';
import { isEmptyArray } from '../compiler/syntax/literals.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { kindOf, shapeAmong } from '../flow/kinds.js';
import { enclosingLoops } from '../flow/loops.js';
import { usesOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { stringMethods } from '../models/built-ins.js';
import { isMutator } from '../models/known-calls.js';
import { insertBefore, replace } from '../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../rewrites/rewrite.js';
import { resultShapeOf } from './analysis/element-shapes.js';

export default createRule({
  name: 'no-missing-flatten',
  meta: {
    family: 'mapping',
    description: 'Disallow using a list of lists as a list of their elements',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { flatten: 'Add the elements, not the list' },
    messages: {
      concat:
        '`concat` opens only the outer list, so the lists that `{{mapping}}` makes stay nested. Spread the argument, or use `flatMap`.',
      set: 'Each element here is a new array, and a Set compares arrays by identity, so it removes no repeats. Use `flatMap`, or make the keys text.',
      again:
        'This turns each string of `{{list}}` into a list, and the next round calls `{{method}}` on those lists. Use `flatMap`.',
      unopened:
        '`concat` opens only arrays, so it adds `{{added}}`, {{kind}}, as one element. Pass `Array.from({{added}})`.',
      forwarded:
        '`concat` opens each array among these arguments, so line {{line}} passes its elements in its place. Pass the arguments as one array.',
      whole: '`{{added}}` is added as one element, but it is a list like `{{list}}`. Spread it.',
    },
  },
  create(context) {
    const { checker } = context;

    function asMappingToLists(expression: ts.Expression): MethodCall | undefined {
      const mapping = asMethodCall(expression);
      const isNested = mapping?.name === 'map' && resultShapeOf(checker, mapping.args.at(0)).shape === 'array';
      return isNested ? mapping : undefined;
    }

    function decide(description: string, edit: TextEdit): Rewrite {
      return { kind: 'decision', choice: 'flatten', description, edits: () => [edit] };
    }

    function useFlatMap({ call }: MethodCall): Rewrite | undefined {
      const callee = call.expression;
      return ts.isPropertyAccessExpression(callee)
        ? decide('Use `flatMap`', replace(callee.name, 'flatMap'))
        : undefined;
    }

    /** Without types, two lists of one name are the evidence: `[...errors, result.errors]`. */
    function isSameSort(list: ts.Expression, added: ts.Expression): boolean {
      const [name, other] = [list, added].map((node) => nameOf(node)?.replace(/^_+/, ''));
      if (name !== other || !hints.plural.test(name ?? '') || !mayBeArray(kindOf(checker, added))) return false;
      const element = isInJavaScript(list) ? undefined : checker.typeOf(list).element;
      return element?.collectionKind !== 'array' && mayBeArray(kindOf(checker, list));
    }

    function checkAdded(list: ts.Expression, added: ts.Expression): void {
      if (!isSameSort(list, added)) return;
      context.report({
        node: added,
        messageId: 'whole',
        data: { added: excerpt(added), list: excerpt(list) },
        rewrites: [decide('Spread it', insertBefore(added, '...'))],
      });
    }

    function checkRepeatedMapping(mapping: MethodCall): void {
      const { call, receiver, args } = mapping;
      const { parent } = wrapped(call);
      if (!isPlainAssignment(parent) || parent.left.getText() !== receiver.getText()) return;
      const loop = enclosingLoops(call).at(0);
      const fn = loop && args.length > 0 ? resolveFunction(checker, args[0]) : undefined;
      const variable = variableOf(checker, receiver);
      const split =
        fn &&
        returnedExpressions(fn)
          .map(asMethodCall)
          .find((result) => /^(split|match)$/.test(result?.name ?? ''));
      if (!loop || !fn || !split || !variable || contains(loop, variable)) return;
      if (variableOf(checker, split.receiver) !== parameterAt(fn, 0)) return;
      const isFlattenedLater = (name: string): boolean => identifiersNamed(loop, name).length > 0;
      if (['flat', 'flatten', 'concat'].some(isFlattenedLater)) return;
      const data = { list: excerpt(receiver), method: split.name };
      context.report({ node: call, messageId: 'again', data, rewrites: [useFlatMap(mapping)] });
    }

    function checkUnopened({ receiver, args }: MethodCall): void {
      for (const added of args) {
        const shown = isArguments(added) ? undefined : shapeAmong(checker, added, ['set', 'iterator']);
        const isView = /^(keys|values)$/.test(asMethodCall(added)?.name ?? '') && kindOf(checker, added) === 'iterator';
        const kind = isArguments(added)
          ? 'which is only like one'
          : shown?.shape === 'set' && shown.certainty === 'sure'
            ? 'a Set'
            : isView && 'an iterator';
        // With types, the compiler knows whether this is a list of Sets.
        if (!kind || kindOf(checker, receiver) !== 'array' || !(isInJavaScript(added) || isArguments(added))) continue;
        const rewrites = [decide('Make it an array', replace(added, `Array.from(${added.getText()})`))];
        context.report({ node: added, messageId: 'unopened', data: { added: excerpt(added), kind }, rewrites });
      }
    }

    /** `bound.concat(...arguments)`, where the result is again a list of arguments. */
    function checkForwarded(call: ts.CallExpression, given: ts.Expression): void {
      const variable = variableOf(checker, given);
      if (!isArguments(given) && !(variable && ts.isParameter(variable) && variable.dotDotDotToken)) return;
      const passed = usesOf(checker, call).find(isArgumentList);
      // A function that takes "values or lists of them" flattens on purpose, and hands them to a collection.
      if (!passed || isMutator(calleeNameOf(ts.findAncestor(passed.parent, ts.isCallOrNewExpression) ?? call))) return;
      context.report({
        node: given,
        messageId: 'forwarded',
        data: { line: lineOf(passed) },
        evidence: [{ node: passed, note: 'the list becomes arguments here' }],
      });
    }

    return {
      CallExpression(call): void {
        const method = asMethodCall(call);
        if (method?.name === 'map') return checkRepeatedMapping(method);
        if (method?.name === 'apply' && method.args.length === 2 && nameOf(method.receiver) === 'concat')
          return isEmptyArray(method.args[0]) ? undefined : checkForwarded(call, method.args[1]);
        if (method?.name === 'concat') {
          checkUnopened(method);
          const spread = isEmptyArray(method.receiver) ? undefined : method.args.find(ts.isSpreadElement);
          if (spread) checkForwarded(call, spread.expression);
        }
        if (method?.args.length !== 1 || method.isBorrowed) return;
        const [added] = method.args;
        if (method.name === 'push') return checkAdded(method.receiver, added);
        const mapping = method.name === 'concat' && isEmptyArray(method.receiver) && asMappingToLists(added);
        if (!mapping) return;
        const rewrites = [decide('Spread the lists', insertBefore(added, '...'))];
        context.report({ node: call, messageId: 'concat', data: { mapping: excerpt(mapping.call) }, rewrites });
      },
      NewExpression(node): void {
        const list = calleeNameOf(node) === 'Set' ? node.arguments?.at(0) : undefined;
        const mapping = list && asMethodCall(list);
        const fn =
          mapping?.name === 'map' && mapping.args.length > 0 ? resolveFunction(checker, mapping.args[0]) : undefined;
        // A member holds a list that was there before, which a Set does know again.
        if (!mapping || !fn || returnedExpressions(fn).every((result) => asMemberAccess(result))) return;
        const { shape, shownBy, certainty } = resultShapeOf(checker, mapping.args[0]);
        const mayBeText = certainty !== 'sure' && stringMethods.has((shownBy && asMethodCall(shownBy)?.name) ?? '');
        if (shape === 'array' && shownBy && contains(fn, shownBy) && !mayBeText)
          context.report({ node, messageId: 'set', rewrites: [useFlatMap(mapping)] });
      },
      ArrayLiteralExpression(array): void {
        const spread = array.elements.length === 2 ? array.elements.find(ts.isSpreadElement) : undefined;
        const added = spread && array.elements.find((element) => !ts.isSpreadElement(element));
        if (added && !writerOf(array)) checkAdded(spread.expression, added);
      },
    };
  },
});
