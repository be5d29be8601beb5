import ts from 'typescript';
import { constantValueOf, referencesTo, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { hints } from '../facts/hints.js';
import { isTestedForTruth } from '../flow/tests.js';
import { createRule } from '../framework/rule.js';
import { asOperand, replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { asDispatch, type Dispatch, selfRemovalBy, unsubscriptionFrom } from './analysis/dispatches.js';

export default createRule({
  name: 'no-live-dispatch',
  meta: {
    family: 'mutation',
    description: 'Disallow calling listeners straight from an array that they can remove themselves from',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { copy: 'Walk a copy' },
    messages: {
      skips:
        'This calls listeners straight from `{{list}}`, which line {{line}} removes from. A listener that unsubscribes while it runs makes the loop skip the next one. Walk a copy.',
      overruns:
        'This calls listeners from `{{list}}` up to a saved length, and line {{line}} removes from that array. A listener that unsubscribes while it runs makes the loop skip one and read past the end. Walk a copy.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(loop: ts.Node): void {
      const dispatch = asDispatch(checker, loop);
      const removal = dispatch && unsubscriptionFrom(checker, dispatch);
      if (!dispatch || !removal) return;
      const { list, walk } = dispatch;
      const isCounted = walk?.counter !== undefined && !walk.seesLength;
      const selfRemoval = selfRemovalBy(checker, dispatch, removal);
      const isTest = hints.testFile.test(context.sourceFile.fileName);
      const isEvident = selfRemoval !== undefined || (!isTest && isCounted);
      if (!isEvident && !context.atLeast('strict')) return;
      context.report({
        node: list,
        messageId: isCounted ? 'overruns' : 'skips',
        data: { list: excerpt(list), line: lineOf(removal) },
        evidence: [
          { node: removal, note: 'this removes a listener in place' },
          selfRemoval && { node: selfRemoval, note: 'this listener removes itself' },
        ],
        rewrites: [copying(checker, dispatch)],
      });
    }

    return {
      ForStatement: check,
      ForOfStatement: check,
      ForInStatement: check,
      WhileStatement: check,
      CallExpression(call) {
        const callback = call.arguments.slice(0, 2).find(ts.isFunctionLike);
        if (callback) check(callback);
      },
    };
  },
});

function copying(checker: Checker, { list, walk }: Dispatch): Rewrite | undefined {
  const variable = walk?.counter && variableOf(checker, list);
  // A counting loop names its list twice, so the copy is made where the variable gets it.
  const copied = walk?.counter ? constantValueOf(checker, list) : list;
  if (!copied || (variable && referencesTo(checker, variable).some(isTestedForTruth))) return undefined;
  if (!walk || ts.isOptionalChain(wrapped(copied).parent)) return undefined;
  const outer = wrapped(copied);
  return {
    kind: 'decision',
    choice: 'copy',
    description: 'Walk a copy',
    edits: () => [replace(outer, `${asOperand(outer)}.slice()`)],
  };
}
