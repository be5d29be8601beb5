import ts from 'typescript';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';
import { changesIn } from '../flow/changes.js';
import { createRule } from '../framework/rule.js';
import { asOperand, replace } from '../rewrites/edits.js';
import { isEvidentArray } from './analysis/evident-arrays.js';
import {
  accumulatedAcrossCalls,
  changedOnPrototype,
  comparedWithItself,
  keptAsEarlierValue,
  keptBeforeEmptying,
  reorderedUnderTwoNames,
  type SharedReference,
  sharedWithClone,
  storedAgainAndAgain,
} from './analysis/shared-references.js';

const notes: Partial<Record<SharedReference['kind'], string>> = {
  compared: 'the two are taken to differ here',
  reordered: 'the two are taken to differ here',
  accumulated: 'the whole list is passed here',
};

export default createRule({
  name: 'no-shared-reference',
  meta: {
    family: 'mutation',
    description: 'Disallow keeping a reference to a collection where a copy is needed',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { copy: 'Keep a copy' },
    messages: {
      emptied:
        'This keeps `{{name}}` itself, not a copy, and line {{line}} empties it. Keep a copy, or start a new collection there.',
      reused:
        'This stores the same `{{name}}` each time, and line {{line}} goes on changing it, so all the stored entries end up alike. Store a copy.',
      compared:
        'This keeps `{{name}}` itself, not a copy, so the comparison on line {{line}} cannot see a change in place. Keep a copy.',
      reordered:
        'This reorders `{{name}}` itself and makes no copy, but line {{line}} takes the two names for two orders. Reorder a copy.',
      snapshot:
        'This keeps `{{name}}` itself as its earlier value, not a copy, and line {{line}} then changes it in place. Keep a copy.',
      accumulated:
        'Each call adds to the same `{{name}}`, so line {{line}} also passes what earlier calls added. Add to a copy.',
      cloned:
        'The copy and the original share `{{name}}`, so the change on line {{line}} reaches both. Copy the list too.',
      prototype:
        'All instances share this one collection, and line {{line}} changes it through `this`. Create it in the constructor.',
    },
  },
  create(context) {
    const { checker } = context;
    const reported = new Set<ts.Node>();

    function report(found: SharedReference | undefined): void {
      if (!found || reported.has(found.kept)) return;
      const { kept, harm, kind } = found;
      reported.add(kept);
      const outer = wrapped(kept);
      const isArray =
        kind !== 'prototype' &&
        kind !== 'accumulated' &&
        !ts.isShorthandPropertyAssignment(outer.parent) &&
        isEvidentArray(checker, kept);
      context.report({
        node: kept,
        messageId: kind,
        data: { name: excerpt(kept), line: lineOf(harm) },
        evidence: [{ node: harm, note: notes[kind] ?? 'it is changed here' }],
        rewrites: isArray
          ? [
              {
                kind: 'decision',
                choice: 'copy',
                description: 'Keep a copy',
                edits: () => [replace(outer, `${asOperand(outer)}.slice()`)],
              },
            ]
          : [],
      });
    }

    return {
      SourceFile(file) {
        for (const change of changesIn(checker, file)) {
          report(
            keptBeforeEmptying(checker, change) ??
              storedAgainAndAgain(checker, change) ??
              reorderedUnderTwoNames(checker, change) ??
              keptAsEarlierValue(checker, change) ??
              accumulatedAcrossCalls(checker, change) ??
              changedOnPrototype(checker, change),
          );
        }
      },
      BinaryExpression: (node) => report(comparedWithItself(checker, node) ?? sharedWithClone(checker, node)),
    };
  },
});
