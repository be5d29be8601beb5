import ts from 'typescript';
import { resolveValue } from '../compiler/bindings.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import type { AbsenceCause } from '../facts/absence-signs.js';
import { isRefuted } from '../facts/fact.js';
import { hints } from '../facts/hints.js';
import { indexSearchAt, possibleSearchesIn } from '../facts/index-searches.js';
import { membershipOf } from '../facts/membership.js';
import { siteOf } from '../flow/frames.js';
import { type PositionUse, positionUsesAmong } from '../flow/position-uses.js';
import { usesOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { isDereferenced } from './analysis/element-reads.js';
import { isCheckedBefore } from './analysis/sentinel-checks.js';
import { skipWhenMissing, takeAllWhenMissing } from './rewrites/search-checks.js';

const signs: Readonly<Record<AbsenceCause, string>> = {
  checked: 'the same search is tested for -1',
  filtered: 'the list is filtered',
  emptied: 'the list is emptied',
  repeatable: 'a function that can be called twice is handed out',
  given: 'any caller can pass a value',
  outside: 'the text comes from outside',
};

type Harm = 'fromEnd' | 'asZero' | 'read' | 'write' | 'update';

export default createRule({
  name: 'no-unchecked-sentinel',
  meta: {
    family: 'index',
    description: 'Disallow using the result of a search as a position while it may be -1',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: {
      skip: 'Do nothing when the search finds nothing',
      'take-all': 'Take everything when the search finds nothing',
    },
    messages: {
      fromEnd:
        '`{{search}}` gives -1 when it finds nothing, and `{{method}}`{{via}} takes -1 for the last element.{{why}} Check for -1 first.',
      asZero: '`{{search}}` gives -1 when it finds nothing, and `substring` takes -1 for 0.{{why}} Check for -1 first.',
      read: '`{{search}}` gives -1 when it finds nothing, and this read then throws, as there is no element at -1.{{why}} Check for -1 first.',
      write:
        '`{{search}}` gives -1 when it finds nothing, and this write then makes a property named "-1" instead of an element.{{why}} Check for -1 first.',
      update:
        '`{{search}}` gives -1 when it finds nothing, and this write then throws, as there is no element at -1.{{why}} Check for -1 first.',
    },
  },
  create(context) {
    const { checker } = context;

    function harmOf({ access, method, list, node }: PositionUse): Harm | undefined {
      if (access === 'read' && isDereferenced(wrapped(node))) return 'read';
      // Reading at -1 gives `undefined`, which is a fair way to say "not found".
      if (access === 'read' || method?.name === 'charAt') return undefined;
      // To a plain object, -1 is a key like any other.
      if (access === 'write' && ts.isObjectLiteralExpression(resolveValue(checker, list))) return undefined;
      if (access !== 'call') return access;
      // An empty prefix for no separator is often what is wanted.
      if (method?.name === 'substring') return context.atLeast('strict') ? 'asZero' : undefined;
      return 'fromEnd';
    }

    function check(call: ts.CallExpression): void {
      const uses = usesOf(checker, call);
      for (const use of positionUsesAmong(checker, uses, (one, all) => isCheckedBefore(checker, one, all))) {
        const messageId = harmOf(use);
        const search = messageId && indexSearchAt(checker, call);
        if (!messageId || !search) continue;
        const node = siteOf(use.node, use.frame);
        const membership = membershipOf(checker, search, node);
        if (membership === 'proved') continue;
        const sign = isRefuted(membership) ? membership : undefined;
        // That a function can be called twice does not show that it is, and a test knows its data.
        const isEvident = sign && sign.cause !== 'repeatable' && !hints.testFile.test(context.sourceFile.fileName);
        if (!isEvident && !context.atLeast('strict')) continue;
        const why = sign ? ` It can fail: ${signs[sign.cause]} on line ${lineOf(sign.node)}.` : '';
        const via = use.frame && ts.isCallExpression(node) ? ` in \`${excerpt(node.expression)}\`` : '';
        context.report({
          node,
          messageId,
          data: { search: excerpt(call), method: use.method?.name ?? '', via, why },
          evidence: [sign && { node: sign.node, note: `${signs[sign.cause]} here` }],
          rewrites: use.frame || messageId === 'read' ? [] : [skipWhenMissing(use), takeAllWhenMissing(use)],
        });
      }
    }

    return { SourceFile: (file) => possibleSearchesIn(checker, file).forEach(check) };
  },
});
