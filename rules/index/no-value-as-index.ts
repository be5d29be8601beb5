import type ts from 'typescript';
import { collectionKindOf, isArrayLike } from '../compiler/collection-kind.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { excerpt, writerOf } from '../compiler/syntax/expressions.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { nounOf } from '../facts/extrema/math-extremum.js';
import { mayHoldResult, searchResultOf } from '../facts/extrema/results.js';
import type { SearchResult } from '../facts/extrema/search-result.js';
import { isCount } from '../facts/number-range.js';
import { originsOf } from '../flow/origins.js';
import { addressesOne } from '../flow/position-uses.js';
import { createRule } from '../framework/rule.js';
import { functionNameOf } from '../rewrites/extremum-call.js';
import { findsKnownValue, findsObject, holdsPositions, isOwnList, seemsList } from './analysis/position-evidence.js';
import { askForPosition } from './rewrites/position-call.js';

export default createRule({
  name: 'no-value-as-index',
  meta: {
    family: 'index',
    description: 'Disallow using the value or element that a search found as its position',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: { position: 'Use the position of what was found' },
    messages: {
      extremum:
        '`{{index}}` is the {{noun}} {{gives}} of `{{list}}`, not its position: for [10, 30, 20] it is {{value}}, not {{position}}. Use {{name}}(…).',
      found:
        '`{{index}}` is the element that was found in `{{list}}`, not its position. Use findIndex, and check for -1.',
    },
  },
  create(context) {
    const { checker } = context;

    function isMisused(result: SearchResult, index: ts.Expression, target: ts.Expression, isRead: boolean): boolean {
      const kind = collectionKindOf(checker, target);
      const isOwn = isOwnList(checker, result, target);
      const isList = isArrayLike(kind) || (kind === 'untyped' && (isOwn || seemsList(checker, target)));
      if (!isList) return false;
      if (checker.uncastTypeOf(index).is('object', 'date', 'undefined', 'null')) return true;
      if (findsObject(checker, result)) return true;
      if (holdsPositions(checker, result, target)) return false;
      if (isOwn || (kind !== 'untyped' && findsKnownValue(checker, result))) return true;
      // Tallies, tables by length and numbers picked from a list of candidates are all indexed by value.
      const isLength = result.values.flatMap((value) => originsOf(checker, value)).every(isCount);
      return isRead && result.search !== 'find' && !(isLength && result.values.length > 0);
    }

    function check(index: ts.Expression, target: ts.Expression, isRead: boolean): void {
      const node = unwrap(index);
      if (!mayHoldResult(checker, node)) return;
      const result = searchResultOf(checker, node);
      if (!result || !isMisused(result, index, target, isRead)) return;
      const { search, gives } = result;
      const data = { index: excerpt(node), list: excerpt(result.list) };
      const rewrites = [askForPosition(checker, result, index, target)];
      if (search === 'find') {
        context.report({ node: index, messageId: 'found', data, rewrites });
        return;
      }
      const example = search === 'max' ? { value: 30, position: 1 } : { value: 10, position: 0 };
      const names = { noun: nounOf(search), name: functionNameOf(search, 'index', true), gives };
      context.report({ node: index, messageId: 'extremum', data: { ...data, ...example, ...names }, rewrites });
    }

    return {
      ElementAccessExpression(access) {
        check(access.argumentExpression, unwrap(access.expression), !writerOf(access));
      },
      CallExpression(call) {
        const method = asMethodCall(call);
        if (!method || method.args.length === 0) return;
        const isCut = method.name === 'splice' && method.args.length === 1;
        if (addressesOne(method.name)) check(method.args[0], method.receiver, !isCut);
        else if (method.name === 'slice') for (const bound of method.args) check(bound, method.receiver, false);
      },
    };
  },
});
