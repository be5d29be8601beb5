import type ts from 'typescript';
import { elementReadOf } from '../compiler/syntax/array-ends.js';
import { asMethodCall, calleeNameOf, type MethodCall } from '../compiler/syntax/calls.js';
import { excerpt, lineSeenFrom } from '../compiler/syntax/expressions.js';
import { emptinessOf } from '../facts/emptiness.js';
import { scansIn } from '../facts/extrema/scans.js';
import { isRefuted } from '../facts/fact.js';
import { hints, wordsOf } from '../facts/hints.js';
import { createRule } from '../framework/rule.js';
import { asKnownCall } from '../models/known-calls.js';
import { outcomeOfMissing } from './analysis/element-reads.js';
import { holderNameOf } from './analysis/holder-names.js';

export default createRule({
  name: 'no-assumed-element',
  meta: {
    family: 'index',
    description: 'Disallow counting on an element in a list that may be empty',
    preset: 'recommended',
    severity: 'warn',
    rewrites: [],
    messages: {
      end: 'The filter may keep nothing ({{line}}), and this use of `{{read}}` then throws. Test the length first.',
      fold: '{{why}}, and `{{method}}` without a first value throws a TypeError for an empty list. Pass a first value.',
      all: '`every` is true for an empty list, so `{{name}}` holds when there is nothing to choose. Test the length too.',
    },
  },
  create(context) {
    const { checker } = context;

    function checkEnd(list: ts.Expression): void {
      // Most filters whose first element is taken are known to keep one.
      if (!context.atLeast('strict')) return;
      const read = elementReadOf(list, (other) => other.getText() === list.getText());
      if (!read || read.position === 'other') return;
      if (outcomeOfMissing(checker, read.node) !== 'throws') return;
      const emptiness = emptinessOf(checker, list);
      if (!isRefuted(emptiness) || emptiness.cause !== 'filtered') return;
      context.report({
        node: read.node,
        messageId: 'end',
        data: { read: excerpt(read.node), line: lineSeenFrom(list, emptiness.node) },
        evidence: [{ node: emptiness.node, note: 'this may keep nothing' }],
      });
    }

    function checkFold({ call, receiver, name }: MethodCall): void {
      const emptiness = emptinessOf(checker, receiver);
      if (emptiness === 'proved' || (emptiness === 'unknown' && !context.atLeast('strict'))) return;
      // A maximum is for `no-empty-extremum`.
      if (scansIn(checker, context.sourceFile).some(({ reduce }) => reduce?.call === call)) return;
      if (!asKnownCall(checker, call)?.method) return;
      const sign = isRefuted(emptiness) ? emptiness : undefined;
      const why = sign
        ? `${sign.cause === 'filtered' ? 'The filter may keep nothing' : 'The list starts empty'} (${lineSeenFrom(call, sign.node)})`
        : 'Nothing here rules out an empty list';
      context.report({
        node: call,
        messageId: 'fold',
        data: { why, method: name },
        evidence: [sign && { node: sign.node, note: 'it may be empty here' }],
      });
    }

    function checkAll({ call, receiver }: MethodCall): void {
      const name = holderNameOf(call);
      if (name === undefined || !hints.allTicked.test(wordsOf(name).join(' '))) return;
      const emptiness = emptinessOf(checker, receiver);
      if (emptiness === 'proved' || (emptiness === 'unknown' && !context.atLeast('strict'))) return;
      const evidence = [isRefuted(emptiness) ? { node: emptiness.node, note: 'it may be empty here' } : undefined];
      context.report({ node: call, messageId: 'all', data: { name }, evidence });
    }

    // A test knows its data.
    if (hints.testFile.test(context.sourceFile.fileName) && !context.atLeast('strict')) return {};
    return {
      ElementAccessExpression: ({ expression }) => checkEnd(expression),
      CallExpression(call) {
        const method = /^(at|every|reduce(Right)?)$/.test(calleeNameOf(call)) ? asMethodCall(call) : undefined;
        if (method?.args.length !== 1) return;
        if (method.name === 'at') checkEnd(method.receiver);
        else if (method.name === 'every') checkAll(method);
        else checkFold(method);
      },
    };
  },
});
