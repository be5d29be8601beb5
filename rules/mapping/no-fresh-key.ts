import { collectionKindOf } from '../compiler/collection-kind.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { excerpt } from '../compiler/syntax/expressions.js';
import { isUnseenObject, lookupMethods } from '../facts/fresh-objects.js';
import { createRule } from '../framework/rule.js';
import { keyedKindOf } from './analysis/keyed-collections.js';

export default createRule({
  name: 'no-fresh-key',
  meta: {
    family: 'mapping',
    description: 'Disallow looking up an object that has just been made',
    preset: 'recommended',
    severity: 'error',
    rewrites: [],
    messages: {
      key: '`{{method}}` compares objects by identity, and `{{key}}` is a new one, so this never matches, even where an equal key is stored. Use a string or a number as the key, or the stored object itself.',
      element:
        '`{{method}}` compares objects by identity, and `{{key}}` is a new one, so this never matches, even where an equal element is stored. Compare the contents with `some` or `findIndex`.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call): void {
        const method = asMethodCall(call);
        if (!method || method.args.length === 0 || !lookupMethods.test(method.name)) return;
        const { receiver, name, args } = method;
        if (!isUnseenObject(checker, args[0])) return;
        const isByKey = /^(has|get|delete)$/.test(name);
        if (isByKey ? !keyedKindOf(checker, receiver) : collectionKindOf(checker, receiver) !== 'array') return;
        // A subclass may compare by content.
        const lookup = checker.entityOf(call.expression);
        if (lookup && !lookup.isBuiltIn) return;
        context.report({
          node: call,
          messageId: isByKey ? 'key' : 'element',
          data: { method: name, key: excerpt(args[0]) },
        });
      },
    };
  },
});
