import ts from 'typescript';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { excerpt, isPlainAssignment, isPureRead, lineOf, nameOf } from '../compiler/syntax/expressions.js';
import { type Divergence, misalignmentsIn, viewOf } from '../facts/alignment.js';
import { hints } from '../facts/hints.js';
import { siteOf } from '../flow/frames.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import { keeping } from '../rewrites/kept-text.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { asEntryWrite } from './analysis/entry-writes.js';
import { restartsGroup } from './analysis/groups.js';
import { repeatsIn, tableInvertedBy, tableInvertedByCall } from './analysis/inversions.js';
import { sortLostIn } from './analysis/lost-order.js';
import { parallelViewsIn } from './analysis/parallel-views.js';

export default createRule({
  name: 'no-lossy-keys',
  meta: {
    family: 'mapping',
    description: 'Disallow losing order or entries in the keys of an object or a Map',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { 'look-up': 'Look each value up by its key', append: 'Add to the group that is there' },
    messages: {
      unpaired:
        'The keys and the values of `{{table}}` are out of step after `{{cause}}`, so a key gets the value of another. Look each value up by its key, or work on the entries.',
      order:
        'An object lists integer keys in ascending order, so the order from the sort on line {{line}} is lost: 7 then 3 comes back as 3 then 7. Use a Map or an array.',
      repeated:
        '`{{table}}` has the value {{example}} more than once, so its inverse keeps only the last of those keys. Collect the keys with `groupBy`.',
      overwritten:
        'Each element starts a new list under `{{key}}`, so a group keeps only its last element. Add to the list that is there, or use `groupBy`.',
      inverted:
        'Where two keys of `{{table}}` have the same value, its inverse keeps only the last. Collect the keys with `groupBy`, or check `has` and throw.',
    },
  },
  create(context) {
    const { checker } = context;

    function reportUnpaired(node: ts.Node, { cause, lineages }: Divergence, rewrite: Rewrite | undefined): void {
      const data = { table: excerpt(lineages[0].root), cause: excerpt(cause.node) };
      context.report({
        node,
        messageId: 'unpaired',
        data,
        evidence: [{ node: cause.node, note: 'the order changes here' }],
        rewrites: [rewrite],
      });
    }

    /** Replaces a use of the values with a lookup, where both lists are plain views. */
    function lookUp(
      node: ts.Node,
      { lineages }: Divergence,
      write: (lookup: (key: string) => string) => string,
    ): Rewrite | undefined {
      const { root } = lineages[0];
      const isPlain = lineages.every(({ steps }) => steps.every(({ kind, frame }) => kind !== 'map' && !frame));
      if (!isPlain || !isPureRead(root)) return undefined;
      const isMap = collectionKindOf(checker, root) === 'map';
      const text = write((key) => (isMap ? `${root.getText()}.get(${key})` : `${root.getText()}[${key}]`));
      const name = ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ` : '';
      return {
        kind: 'decision',
        choice: 'look-up',
        description: 'Look the values up by key',
        edits: () => [replace(node, name + text)],
      };
    }

    function checkInversion(node: ts.Node, table: ts.Expression | undefined): void {
      const repeats = table && repeatsIn(checker, table);
      if (repeats?.certainty === 'certain') {
        context.report({
          node,
          messageId: 'repeated',
          data: { table: excerpt(table as ts.Expression), example: repeats.example },
        });
      } else if (
        table &&
        (repeats?.certainty === 'likely' || (repeats?.certainty === 'unknown' && context.atLeast('strict')))
      ) {
        context.report({ node, messageId: 'inverted', data: { table: excerpt(table) } });
      }
    }

    function checkWrite(node: ts.Expression): void {
      const write = asEntryWrite(checker, node);
      if (!write) return;
      checkInversion(node, tableInvertedBy(checker, write));
      if (write.key && restartsGroup(checker, write))
        context.report({
          node,
          messageId: 'overwritten',
          data: { key: excerpt(write.key) },
          rewrites: [keepGroup(node)],
        });
      const sort = sortLostIn(checker, write);
      const site = sort && siteOf(sort.node, sort.frame);
      if (site)
        context.report({
          node,
          messageId: 'order',
          data: { line: lineOf(site) },
          evidence: [{ node: site, note: 'the list is sorted here' }],
        });
    }

    function keepGroup(write: ts.Expression): Rewrite | undefined {
      if (!isPlainAssignment(write) || !isPureRead(write.left) || !ts.isArrayLiteralExpression(write.right))
        return undefined;
      const { left, right } = write;
      const edits =
        right.elements.length === 0
          ? [replace(write.operatorToken, '??=')]
          : keeping(write, ['(', left, ' ??= []).push(', right.elements[0], ')']);
      return (
        edits && {
          kind: 'decision',
          choice: 'append',
          description: 'Add to the group that is there',
          edits: () => edits,
        }
      );
    }

    return {
      SourceFile(file): void {
        for (const found of misalignmentsIn(checker, file)) {
          const { topic, counted, use, lineages } = found;
          if (topic !== 'keys') continue;
          const readsValues =
            viewOf(lineages[1]) === 'values' && use.access === 'read' && !use.frame && isPureRead(counted.node);
          const key = `${counted.node.getText()}[${use.index.getText()}]`;
          reportUnpaired(
            siteOf(use.node, use.frame),
            found,
            readsValues ? lookUp(use.node, found, (lookup) => lookup(key)) : undefined,
          );
        }
        for (const found of parallelViewsIn(checker, file)) {
          const { keys, values } = found;
          const isNamed = ts.isIdentifier(keys) && found.lineages[0].root.getText() !== 'key';
          const rewrite = isNamed
            ? lookUp(values, found, (lookup) => `${keys.text}.map((key) => ${lookup('key')})`)
            : undefined;
          reportUnpaired(values, found, rewrite);
        }
      },
      CallExpression(call): void {
        checkWrite(call);
        const name = nameOf(call.expression);
        // Only a call that sounds like an inversion is worth the cost of reading its callee.
        if (call.arguments.length === 1 && hints.inversion.test(name ?? ''))
          checkInversion(call, tableInvertedByCall(checker, call));
      },
      NewExpression: checkWrite,
      BinaryExpression: checkWrite,
      ObjectLiteralExpression: checkWrite,
    };
  },
});
