import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { excerpt, isPureRead, lineOf } from '../compiler/syntax/expressions.js';
import { type Misalignment, misalignmentsIn } from '../facts/alignment.js';
import { argumentsFor, isOpen } from '../flow/callers.js';
import { siteOf } from '../flow/frames.js';
import { lineageOf } from '../flow/lineage.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { accessesBesideState } from './analysis/shown-lists.js';
import { decision } from './rewrites/choices.js';

const effects: Readonly<Record<string, string>> = {
  filter: 'is filtered, so they differ once an earlier element is left out',
  sort: 'is sorted, so they differ unless the elements were in order already',
  reverse: 'is reversed, so they differ everywhere but in the middle',
  shift: 'starts at another element, so they differ by that offset',
  flatten: 'is flattened, so they differ once an element gives none or several',
  dedupe: 'has no repeats, so they differ after the first repeat',
};

export default createRule({
  name: 'no-misaligned-index',
  meta: {
    family: 'index',
    description: 'Disallow using a position in a filtered, sorted or sliced copy on its source, or the reverse',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { counted: 'Take the element from the list that the position is in' },
    messages: {
      shownCopy:
        'The component shows `{{shown}}`, which line {{line}} puts out of step with `{{addressed}}`. If `{{index}}` is a position on the screen, take the element from `{{shown}}`.',
      misaligned:
        '`{{index}}` is a position in `{{counted}}`, but is used on `{{addressed}}`. One of them {{effect}} (line {{line}}). Take the position from the list that it is used on, or keep the element instead.',
    },
  },
  create(context) {
    /** The copy holds the very elements of its source, so it can serve a read. */
    function readFromCounted({ counted, use, lineages }: Misalignment): Rewrite | undefined {
      const holdsSameElements = lineages.every(({ steps }) =>
        steps.every(({ kind }) => kind !== 'map' && kind !== 'flatten'),
      );
      const isRead = ts.isElementAccessExpression(use.node) && use.access !== 'write';
      if (!isRead || !holdsSameElements || counted.frame || use.frame || !isPureRead(counted.node)) return undefined;
      return {
        kind: 'decision',
        choice: 'counted',
        description: `Take the element from \`${excerpt(counted.node)}\``,
        edits: () => [replace(use.list, counted.node.getText())],
      };
    }

    /** A filter may drop nothing from a list that each caller has filtered already. */
    function isFilteredByCallers({ cause, lineages }: Misalignment): boolean {
      const { checker } = context;
      const source = cause.kind === 'filter' ? variableOf(checker, lineages[0].root) : undefined;
      if (!source || !ts.isParameter(source) || isOpen(checker, source.parent)) return false;
      const given = argumentsFor(checker, source);
      return (
        given.length > 0 &&
        given.every((list) => list && lineageOf(checker, list).steps.some(({ kind }) => kind === 'filter'))
      );
    }

    return {
      CallExpression(call) {
        if (!context.atLeast('strict') || calleeNameOf(call) !== 'useState') return;
        for (const { shown, cause, access } of accessesBesideState(context.checker, call)) {
          context.report({
            node: access,
            messageId: 'shownCopy',
            data: {
              shown: shown.text,
              index: excerpt(access.argumentExpression),
              addressed: excerpt(access.expression),
              line: lineOf(cause.node),
            },
            evidence: [{ node: cause.node, note: 'the lists get out of step here' }],
            rewrites: [
              decision('counted', `Take the element from \`${shown.text}\``, replace(access.expression, shown.text)),
            ],
          });
        }
      },
      SourceFile(file): void {
        for (const found of misalignmentsIn(context.checker, file)) {
          const { topic, cause, counted, use } = found;
          if (topic !== 'positions' || (!context.atLeast('strict') && isFilteredByCallers(found))) continue;
          context.report({
            node: siteOf(use.node, use.frame),
            messageId: 'misaligned',
            data: {
              index: excerpt(use.index),
              counted: excerpt(counted.node),
              addressed: excerpt(use.list),
              effect: effects[cause.kind],
              line: lineOf(cause.node),
            },
            evidence: [{ node: cause.node, note: 'the lists get out of step here' }],
            rewrites: [readFromCounted(found)],
          });
        }
      },
    };
  },
});
