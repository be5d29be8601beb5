import ts from 'typescript';
import { isVariable } from '../compiler/bindings.js';
import { fallbackFor } from '../compiler/syntax/branches.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { excerpt, isPlainAssignment, isPureRead, lineOf, writerOf } from '../compiler/syntax/expressions.js';
import { isEmptyObject } from '../compiler/syntax/literals.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { shapeOf } from '../flow/kinds.js';
import { mentionsOf, storesTo, valuesStoredIn } from '../flow/mentions.js';
import { originsOf, valueOf } from '../flow/origins.js';
import { isTestedForTruth } from '../flow/tests.js';
import { originalValueOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import { surveyOf } from './analysis/members.js';

export default createRule({
  name: 'no-inherited-key',
  meta: {
    family: 'mapping',
    description: 'Disallow looking up free text in a plain object, which inherits some names',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { bare: 'Make the object without a prototype' },
    messages: {
      text: '`{{table}}` inherits "constructor", "toString" and more, so for such a word from line {{line}} this finds an entry that was never stored. Use a Map, a Set or `Object.create(null)`.',
      any: '`{{table}}` inherits "constructor", "toString" and more, so for such a key this finds an entry that was never stored. Use a Map, a Set or `Object.create(null)`.',
    },
  },
  create(context) {
    const { checker } = context;

    /** The place where a key is cut from running text. */
    function wordSourceOf(key: ts.Expression): ts.Node | undefined {
      const method = asMethodCall(originalValueOf(checker, key));
      const text = method && /^(toLowerCase|trim)$/.test(method.name) ? method.receiver : key;
      return originsOf(checker, valueOf(text)).find(({ node, path }) => {
        const { name = '', args = [] } = (path.length === 1 && asMethodCall(node)) || {};
        const pattern = args.at(0)?.getText() ?? '';
        return name === 'split'
          ? /^(['"] ['"]|\/.*\\[sWb].*)$/.test(pattern)
          : name === 'match' && /\\w|a-z/.test(pattern);
      })?.node;
    }

    function check(literal: ts.ObjectLiteralExpression, table: ts.Expression): void {
      const { subscripts, called } = surveyOf(mentionsOf(checker, table));
      if (!subscripts.some(writerOf) || called.has('hasOwnProperty')) return;
      const test = subscripts.find((slot) => isTestedForTruth(slot) || fallbackFor(wrapped(slot)));
      const values = test ? valuesStoredIn(checker, table) : [];
      if (!test || values[0] !== literal || !values.every(isEmptyObject)) return;
      const key = test.argumentExpression;
      const source = hasWords(context.sourceFile) ? wordSourceOf(key) : undefined;
      if (!source) {
        const isSet = storesTo(checker, table)?.elements.every(({ kind }) => kind === ts.SyntaxKind.TrueKeyword);
        const isFree = isSet && context.atLeast('strict') && isPureRead(key) && !ts.isLiteralExpression(key);
        if (!isFree || !/^(string|untyped)$/.test(shapeOf(checker, key).shape)) return;
      }
      const edits = values.map((value) => replace(value, 'Object.create(null)'));
      context.report({
        node: test,
        messageId: source ? 'text' : 'any',
        data: { table: excerpt(table), line: source ? lineOf(source) : 0 },
        evidence: [source && { node: source, note: 'the keys are the words of a text' }],
        rewrites: [{ kind: 'decision', choice: 'bare', description: 'Use `Object.create(null)`', edits: () => edits }],
      });
    }

    return {
      ObjectLiteralExpression(literal): void {
        if (literal.properties.length > 0 || !(hasWords(context.sourceFile) || context.atLeast('strict'))) return;
        const { parent } = wrapped(literal);
        const table = isVariable(parent) ? parent.name : isPlainAssignment(parent) ? parent.left : undefined;
        if (table && !ts.isParameter(parent)) check(literal, table);
      },
    };
  },
});

function hasWords(file: ts.SourceFile): boolean {
  return identifiersNamed(file, 'split').length + identifiersNamed(file, 'match').length > 0;
}
