import ts from 'typescript';
import { resolveValue } from '../compiler/bindings.js';
import { siteOf } from '../flow/frames.js';
import { type PositionUse, positionUsesAmong } from '../flow/position-uses.js';
import { usesOf } from '../flow/values.js';
import { type IndexSearch, indexSearchesIn } from '../facts/index-searches.js';
import { isKnownToFind } from '../facts/membership.js';
import { isCheckedBefore } from './analysis/sentinel-checks.js';
import { isUnvettedText } from './analysis/unvetted-text.js';
import { excerpt } from '../compiler/syntax/expressions.js';
import { createRule } from '../framework/rule.js';
import { skipWhenMissing, takeAllWhenMissing } from './rewrites/search-checks.js';

export default createRule({
  name: 'no-unchecked-sentinel',
  meta: {
    family: 'index',
    description: 'Disallow using the result of a search as a position while it may be -1',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['repair', 'decision'],
    messages: {
      fromEnd:
        '`{{search}}` gives -1 when it finds nothing, and `{{method}}`{{via}} takes -1 for the last element. Check for -1 first.',
      asZero: '`{{search}}` gives -1 when it finds nothing, and `substring` takes -1 for 0. Check for -1 first.',
      write:
        '`{{search}}` gives -1 when it finds nothing, and this write then makes a property named "-1" instead of an element. Check for -1 first.',
      update:
        '`{{search}}` gives -1 when it finds nothing, and this write then throws, as there is no element at -1. Check for -1 first.',
    },
  },
  create(context) {
    const { checker } = context;

    function harmOf({ access, method, list }: PositionUse): 'fromEnd' | 'asZero' | 'write' | 'update' | undefined {
      // Reading at -1 gives `undefined`, which is a fair way to say "not found".
      if (access === 'read' || method?.name === 'charAt') return undefined;
      // To a plain object, -1 is a key like any other.
      if (access === 'write' && ts.isObjectLiteralExpression(resolveValue(checker, list))) return undefined;
      if (access !== 'call') return access;
      // An empty prefix for no separator is often what is wanted.
      if (method?.name === 'substring') return context.atLeast('strict') ? 'asZero' : undefined;
      return 'fromEnd';
    }

    function check(search: IndexSearch): void {
      const uses = usesOf(checker, search.call);
      for (const use of positionUsesAmong(checker, uses, (one, all) => isCheckedBefore(checker, one, all))) {
        const messageId = harmOf(use);
        const node = siteOf(use.node, use.frame);
        if (!messageId || isKnownToFind(checker, search, node)) continue;
        const text = search.isOnString && !context.atLeast('strict') ? search.list?.node : undefined;
        if (text && !isUnvettedText(checker, text, node)) continue;
        const via = use.frame && ts.isCallExpression(node) ? ` in \`${excerpt(node.expression)}\`` : '';
        context.report({
          node,
          messageId,
          data: { search: excerpt(search.call), method: use.method?.name ?? '', via },
          rewrites: use.frame ? [] : [skipWhenMissing(use), takeAllWhenMissing(use)],
        });
      }
    }

    return { SourceFile: (file) => indexSearchesIn(checker, file).forEach(check) };
  },
});
