import ts from 'typescript';
import type { Checker } from '../compiler/checker.js';
import { asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { excerpt, isPlainAssignment, isValueUnused, lineOf } from '../compiler/syntax/expressions.js';
import { isEmptyArray } from '../compiler/syntax/literals.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { changeAt } from '../flow/changes.js';
import { isSameValue } from '../flow/same-value.js';
import { createRule } from '../framework/rule.js';
import { insertAfter, replace } from '../rewrites/edits.js';
import type { Rewrite, TextEdit } from '../rewrites/rewrite.js';
import { isDropped } from './analysis/dropped-values.js';
import { type Misuse, misuseOfResult, replacesArray } from './analysis/result-misuses.js';

export default createRule({
  name: 'valid-mutator-result',
  meta: {
    family: 'mutation',
    description: 'Disallow taking the result of `push`, `unshift` or `splice` for the array',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: {
      'in-place': 'Keep the change and drop the assignment',
      'new-array': 'Build the array that the code expects',
      element: 'Take the removed element out of its array',
    },
    messages: {
      length: '`{{name}}` returns the new length, but line {{line}} uses that number as an array or an element.',
      removed:
        '`{{name}}` returns the elements that it took out, but line {{line}} uses them in the place of `{{array}}`. The array is already changed: use it.',
      member:
        '`splice` returns an array, so line {{line}} reads a member of a list of one, not of the element. Add `[0]`.',
      wrapped:
        '`splice` returns an array, so line {{line}} puts a list of one into `{{array}}`, not the element. Add `[0]`.',
    },
  },
  create(context) {
    const { checker } = context;
    return {
      CallExpression(call) {
        const change = changeAt(checker, call);
        const isRemover = change?.effect === 'removes' && !change.givesTarget && call.arguments.includes(change.target);
        if (
          isRemover &&
          ['remove', 'pullAt'].includes(change.operation) &&
          replacesArray(checker, wrapped(call), change.target)
        ) {
          const data = { name: change.operation, array: excerpt(change.target), line: lineOf(call) };
          context.report({ node: call, messageId: 'removed', data });
        }
        const method = asMethodCall(call);
        if (!method || !['push', 'unshift', 'splice'].includes(method.name) || isDropped(call)) return;
        const misuse = misuseOfResult(checker, method);
        if (!misuse) return;
        context.report({
          node: call,
          messageId: misuse.kind,
          data: { name: method.name, array: excerpt(method.receiver), line: lineOf(misuse.use) },
          evidence: [misuse.use === wrapped(call) ? undefined : { node: misuse.use, note: 'the result is used here' }],
          rewrites: [rewriteOf(checker, method, misuse)],
        });
      },
    };
  },
});

function rewriteOf(
  checker: Checker,
  { call, name, receiver, args, isBorrowed }: MethodCall,
  { kind }: Misuse,
): Rewrite | undefined {
  const { parent, expression: callee } = call;
  if (isBorrowed || !ts.isPropertyAccessExpression(callee) || ts.isOptionalChain(call)) return undefined;
  if (kind === 'wrapped' || kind === 'member')
    return {
      kind: 'decision',
      choice: 'element',
      description: 'Take the element',
      edits: () => [insertAfter(call, '[0]')],
    };
  if (isPlainAssignment(parent) && isValueUnused(parent) && isSameValue(checker, parent.left, receiver)) {
    return {
      kind: 'decision',
      choice: 'in-place',
      description: 'Drop the assignment',
      edits: () => [replace(parent, call.getText())],
    };
  }
  if (kind === 'removed') return undefined;
  const old = isEmptyArray(receiver) ? [] : [`...${callee.expression.getText()}`];
  const added = args.map((argument) => argument.getText());
  const elements = name === 'push' ? [...old, ...added] : [...added, ...old];
  const edits = (): TextEdit[] => [replace(call, `[${elements.join(', ')}]`)];
  return { kind: 'decision', choice: 'new-array', description: 'Build a new array', edits };
}
