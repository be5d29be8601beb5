import type ts from 'typescript';
import { type FunctionWithBody, returnedExpressions, soleResultOf } from '../compiler/functions.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { headWordOf, hints } from '../facts/hints.js';
import { keyOrderOf } from '../facts/key-order.js';
import { asDifference } from '../facts/sign-table.js';
import { createRule, type Evidence } from '../framework/rule.js';
import { guardOf } from './analysis/absence.js';
import { functionAt } from './analysis/candidates.js';
import { labelOf } from './analysis/explanation.js';
import { parsedKeyOf, skipOfMissingIn, tieThatEndsKeysIn } from './analysis/false-ties.js';
import { comparatorFaultsIn, comparatorSitesIn, type Fault, isTieFault } from './analysis/faults.js';
import type { Site } from './analysis/sites.js';
import { toKeyOrder } from './rewrites/key-order.js';
import { placeMissing } from './rewrites/missing-keys.js';
import { repairsOf } from './rewrites/repairs.js';

export default createRule({
  name: 'consistent-comparator-ties',
  meta: {
    family: 'comparator',
    description: 'Require a comparator to return zero for elements that tie, and only for those',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: {
      'keep-ties': 'Return 0 on a tie, so that tied elements keep their order',
      'missing-last': 'Put elements without the key, or with NaN, last',
      'missing-first': 'Put elements without the key first',
    },
    messages: {
      reversesTies:
        '{{subject}} {{behaviour}}, so each sort in V8 reverses tied elements. Return 0 on a tie, or write `by(key)`.',
      engineDependent:
        '{{subject}} {{behaviour}}, so the language does not define the resulting order. Return 0 on a tie, or write `by(key)`.',
      tiesWithMissing:
        '{{subject}} gives no consistent place to an element without `{{key}}`, which disorders the others: it {{behaviour}}. Put missing keys first or last.',
      nanKey:
        'The key from `{{parse}}` on line {{line}} is NaN for text that is no number. NaN ties with every key, which disorders the other elements. Write `by(key)`, which puts NaN last.',
      skipsMissing:
        'This skips the key when either element lacks it, so such an element ties with all others and disorders them. Put missing keys first or last.',
      tieEndsKeys:
        'This result is returned even when it is 0, so elements that tie on this key are not compared by the next. Return it only if it is not 0.',
    },
  },
  create(context) {
    const { checker } = context;

    const faulty = new Set(comparatorFaultsIn(checker, context.sourceFile).map(({ owner }) => owner));

    function checkFault(fault: Fault): void {
      const { kind, canTiesDiffer, subject, behaviour, absence, owner, site } = fault;
      const reverses = kind === 'negativeOnTies' && canTiesDiffer;
      const isEvident = (reverses && tiesAreLikely(fault)) || absence?.sign === 'expected';
      if ((!isEvident || hints.testFile.test(context.sourceFile.fileName)) && !context.atLeast('strict')) return;
      const guard = absence && owner && owner !== site.comparator ? guardOf(owner, absence) : undefined;
      const rewrites = absence ? (owner ? placeMissing(checker, fault, owner) : []) : repairsOf(checker, fault);
      context.report({
        node: guard ?? fault.node,
        messageId: absence ? 'tiesWithMissing' : reverses ? 'reversesTies' : 'engineDependent',
        data: { subject, behaviour, key: labelOf(absence?.shape ?? '', 'x') },
        evidence: [
          absence && owner && !guard ? evidenceAt(guardOf(owner, absence), 'the test for a missing key') : undefined,
        ],
        // The sort works today, and a program may have come to rely on its order of ties.
        rewrites: rewrites.map(
          (rewrite) => rewrite && (absence ? rewrite : { ...rewrite, kind: 'decision', choice: 'keep-ties' }),
        ),
      });
    }

    function checkFalseTies(site: Site, fn: FunctionWithBody): void {
      const early = tieThatEndsKeysIn(checker, fn);
      if (early) context.report({ node: early, messageId: 'tieEndsKeys' });
      const skip = faulty.has(fn) ? undefined : skipOfMissingIn(checker, fn);
      if (skip) context.report({ node: skip, messageId: 'skipsMissing' });
      const parse = parsedKeyOf(checker, fn, context.atLeast('strict') ? ['parseFloat', 'parseInt'] : ['parseFloat']);
      if (!parse) return;
      const difference = asDifference(soleResultOf(fn));
      const order =
        difference && fn === site.comparator ? keyOrderOf(checker, fn, difference.left, difference.right) : undefined;
      const rewrite = order?.isAscending ? toKeyOrder(checker, site, order, 'decision') : undefined;
      context.report({
        node: returnedExpressions(fn)[0],
        messageId: 'nanKey',
        data: { parse: excerpt(parse), line: lineOf(parse) },
        evidence: [evidenceAt(parse, 'this can give NaN')],
        rewrites: [rewrite && { ...rewrite, choice: 'missing-last', plain: undefined }],
      });
    }

    return {
      SourceFile(file): void {
        for (const fault of comparatorFaultsIn(checker, file).filter(isTieFault)) checkFault(fault);
        const sites = new Map(
          comparatorSitesIn(checker, file).map((site) => [functionAt(checker, site.comparator), site]),
        );
        for (const [fn, site] of sites) if (fn?.getSourceFile() === file) checkFalseTies(site, fn);
      },
    };
  },
});

function evidenceAt(node: ts.Node | undefined, note: string): Evidence | undefined {
  return node && { node, note };
}

/** Whether elements are likely to tie: on flags alone, or on keys that many of them share. Most other keys are distinct. */
function tiesAreLikely({ counterexample }: Fault): boolean {
  if (!counterexample) return true;
  const keys = [...counterexample.model.readings.keys()];
  const isShared = (shape: string): boolean =>
    hints.sharedKeyWord.test(headWordOf(shape)) || keys.some((key) => key.shape === shape && key.traits.literals);
  return counterexample.outcomes[0].run.comparisons.every(
    ({ isTie, sources }) => !isTie || !sources || isShared(sources[0]),
  );
}
