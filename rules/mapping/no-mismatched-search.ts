import ts from 'typescript';
import { cheapTypeOf } from '../compiler/cheap-types.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import { excerpt, isPureRead } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { shapeAmong, shapeOf } from '../flow/kinds.js';
import type { Shape } from '../flow/shape-signs.js';
import { createRule } from '../framework/rule.js';
import { arrayMethods, setMethods } from '../models/built-ins.js';
import { insertBefore } from '../rewrites/edits.js';
import { elementShapeOf } from './analysis/element-shapes.js';
import { shapeNames } from './analysis/members.js';

const comparable: readonly Shape[] = ['number', 'string', 'object', 'array'];

export default createRule({
  name: 'no-mismatched-search',
  meta: {
    family: 'mapping',
    description: 'Disallow searching a list for something that none of its elements can be',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { value: 'Compare each element with the value' },
    messages: {
      kind: '`{{value}}` is {{shape}}, and each element of `{{list}}` is {{element}}, so `{{method}}` never finds it. Convert it, or compare a member of each element.',
      value:
        '`{{method}}` calls its argument, and `{{value}}` is {{shape}}, so it throws. Pass a function that tests an element.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkKind({ call, receiver, name }: MethodCall, value: ts.Expression): void {
      // TypeScript checks this itself, where it has the types.
      if (!isInJavaScript(call) && !cheapTypeOf(checker, receiver)?.isUntyped) return;
      const sought = shapeAmong(checker, value, comparable);
      if (sought?.certainty !== 'sure') return;
      const list = shapeAmong(checker, receiver, name === 'has' ? ['set'] : ['array']);
      if (!list?.shownBy) return;
      const element = elementShapeOf(checker, receiver);
      if (element.certainty !== 'sure' || element.shape === sought.shape || !comparable.includes(element.shape)) return;
      context.report({
        node: call,
        messageId: 'kind',
        data: {
          value: excerpt(value),
          shape: shapeNames[sought.shape] ?? '',
          list: excerpt(receiver),
          element: shapeNames[element.shape] ?? '',
          method: name,
        },
        evidence: [element.shownBy && { node: element.shownBy, note: 'the elements come from here' }],
      });
    }

    function checkPredicate({ call, receiver, name }: MethodCall, value: ts.Expression): void {
      const given = shapeAmong(checker, value, [...comparable, 'boolean']);
      // A parameter whose default is text is text.
      const isText = given?.shape === 'string' && given.certainty === 'likely' && ts.isArrayLiteralExpression(receiver);
      if (!given || (given.certainty !== 'sure' && !isText)) return;
      // jQuery's `find` and `filter` take text, and a database's take an object.
      const list = shapeOf(checker, receiver);
      const isNative = list.certainty === 'sure' || (/Index$/.test(name) && given.shape !== 'object');
      if (!isNative || !(list.shape === 'array' || (list.shape === 'untyped' && given.shape !== 'array'))) return;
      if (checker.entityOf(call.expression)?.isBuiltIn === false) return;
      const isFree = isPureRead(value) && identifiersNamed(value, 'element').length === 0;
      const edits = [insertBefore(value, '(element) => element === ')];
      context.report({
        node: call,
        messageId: 'value',
        data: { method: name, value: excerpt(value), shape: shapeNames[given.shape] ?? '' },
        rewrites: isFree
          ? [{ kind: 'decision', choice: 'value', description: 'Compare each element with it', edits: () => edits }]
          : [],
      });
    }

    return {
      CallExpression(call): void {
        const method = asMethodCall(call);
        const model = method && (arrayMethods.get(method.name) ?? setMethods.get(method.name));
        if (!method || !model || method.args.length !== 1 || method.isBorrowed) return;
        const value = unwrap(method.args[0]);
        if (model.callback === 'predicate' && !ts.isFunctionLike(value)) return checkPredicate(method, value);
        if (model.seeks !== 'equal' || ts.isFunctionLike(value)) return;
        checkKind(method, value);
      },
    };
  },
});
