import type ts from 'typescript';
import { resolveValue } from '../compiler/bindings.js';
import { enclosingFunction } from '../compiler/functions.js';
import { asMethodCall } from '../compiler/syntax/calls.js';
import { excerpt, lineSeenFrom } from '../compiler/syntax/expressions.js';
import { asMathExtremum, type MathExtremum, nounOf } from '../facts/extrema/math-extremum.js';
import { type Scan, scanAt, scansIn } from '../facts/extrema/scans.js';
import { asSortedEnd, type SortedEnd } from '../facts/extrema/sorted-end.js';
import { isRefuted } from '../facts/fact.js';
import { absentMemberIn, hidesMissing } from '../facts/missing-values.js';
import { type NaNEvidence, type NaNRisk, nanRiskOf } from '../facts/nan-risk.js';
import { nanTestsIn } from '../facts/screening.js';
import { stagesOf } from '../flow/derivations.js';
import { elementsOf, valueOf } from '../flow/origins.js';
import { createRule, type Evidence } from '../framework/rule.js';
import { isCheckedForNaN, orderDependenceOf } from './analysis/order-dependence.js';
import { startsUndefined } from './analysis/seeds.js';
import { forEachPolicy } from './rewrites/nan-policy.js';
import { makeNaNLose, mathWithPolicy, sortedEndToLibrary } from './rewrites/nan-repairs.js';
import { scanToLibrary } from './rewrites/scan-call.js';

const causes: Record<NaNEvidence['cause'], string> = {
  parsed: 'is NaN for text that it cannot read',
  divided: 'is NaN for 0 / 0',
  missing: 'may be missing',
  absent: 'is never set',
  literal: 'is among the values',
};

function describe(risk: NaNRisk, use: ts.Node): string {
  return isRefuted(risk)
    ? `\`${excerpt(risk.node)}\` ${causes[risk.cause]} (${lineSeenFrom(use, risk.node)})`
    : 'Nothing here rules out NaN';
}

function evidenceOf(risk: NaNRisk): Evidence | undefined {
  return isRefuted(risk) ? { node: risk.node, note: `this ${causes[risk.cause]}` } : undefined;
}

export default createRule({
  name: 'no-nan-blind-extremum',
  meta: {
    family: 'extremum',
    description: 'Disallow a maximum or minimum that does not say what NaN and missing values do',
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { skip: 'Leave NaN out', throw: 'Throw at a NaN' },
    messages: {
      sticks:
        "{{why}}, and every comparison with NaN is false: this {{noun}} is NaN for [NaN, 1] but 1 for [1, NaN]. Use {{name}}(…, { nan: 'skip' }) or filter NaN out first.",
      resets:
        "{{why}}, and a NaN wins this comparison, then loses the next: the {{noun}} forgets every value before it. Use {{name}}(…, { nan: 'skip' }) or filter NaN out first.",
      sorted:
        "{{why}}, and a NaN leaves the list unsorted around it: this end is then not the {{noun}}. Use {{name}}(…, { nan: 'skip' }).",
      propagates:
        "{{why}}, and one such value spoils the whole {{noun}}: Math.{{name}}(1, undefined) and Math.{{name}}(1, NaN) are NaN. Check the values first, or use {{name}}(…, { nan: 'skip' }).",
    },
  },
  create(context) {
    const { checker } = context;
    const isStrict = context.atLeast('strict');

    function checkScan(scan: Scan): void {
      const dependence = orderDependenceOf(checker, scan);
      if (!dependence) return;
      const hasEvidence = dependence.risk !== 'unknown';
      if (!hasEvidence && !isStrict) return;
      const whole = scanToLibrary(checker, scan);
      // prefer-arg-extremum offers the same rewrite.
      if (!hasEvidence && whole?.wanted === 'index' && context.atLeast('migration')) return;
      const inPlace = makeNaNLose(checker, scan);
      context.report({
        node: scan.step,
        messageId: dependence.effect,
        data: {
          why: describe(dependence.risk, scan.step),
          noun: nounOf(scan.direction),
          name: whole?.functionName ?? scan.direction,
        },
        evidence: [evidenceOf(dependence.risk)],
        // Without a seed, the library would throw for a list of nothing but NaN.
        rewrites: [
          whole && !(inPlace && scan.reduce?.args.length === 1)
            ? { ...whole, kind: 'decision', plain: inPlace }
            : inPlace,
          scanToLibrary(checker, scan, 'throw'),
        ],
      });
    }

    function checkSortedEnd(sorted: SortedEnd): void {
      const { call } = sorted.sort;
      const risk = nanRiskOf(checker, valueOf(sorted.key));
      // Subtracting an optional field is the comparator's fault.
      if (risk === 'proved' || (risk === 'unknown' ? !isStrict : risk.cause === 'missing')) return;
      if (nanTestsIn(enclosingFunction(call) ?? call).length > 0) return;
      context.report({
        node: call,
        messageId: 'sorted',
        data: { why: describe(risk, call), noun: nounOf(sorted.direction), name: sorted.direction },
        evidence: [evidenceOf(risk)],
        rewrites: forEachPolicy((policy) => sortedEndToLibrary(checker, sorted, policy)),
      });
    }

    /** `Math.max` shows a NaN wherever it stands, so it takes more to report it than to report a loop. */
    function evidenceIn({ call, lists, fixed }: MathExtremum): NaNEvidence | undefined {
      const scan = scanAt(checker, call);
      if (scan && startsUndefined(checker, scan)) return undefined;
      const isCast = (node: ts.Expression): boolean =>
        hidesMissing(checker, { kind: 'read', node: resolveValue(checker, node), path: [] });
      const isRunning = scan !== undefined && (scan.loop !== undefined || scan.reduce !== undefined);
      const absent = isRunning ? absentMemberIn(checker, scan.candidate) : undefined;
      if (absent) return { cause: 'absent', node: absent };
      const values = [
        ...lists.map(elementsOf),
        ...(isRunning ? [scan.candidate] : fixed.filter(isCast)).map((node) => valueOf(node)),
      ];
      // One NaN among the fields of one text marks the whole text as malformed.
      const isOneText = lists.some((list) =>
        stagesOf(checker, list).some((link) => asMethodCall(link)?.name === 'split'),
      );
      const counts = ({ cause }: NaNEvidence): boolean =>
        cause === 'missing' || isStrict || (cause === 'parsed' && !isOneText);
      return values
        .map((value) => nanRiskOf(checker, value))
        .filter(isRefuted)
        .find(counts);
    }

    function checkMath(math: MathExtremum): void {
      const evidence = evidenceIn(math);
      if (!evidence || isCheckedForNaN(checker, math.call)) return;
      context.report({
        node: math.call,
        messageId: 'propagates',
        data: { why: describe(evidence, math.call), noun: nounOf(math.direction), name: math.direction },
        evidence: [evidenceOf(evidence)],
        rewrites: forEachPolicy((policy) => mathWithPolicy(checker, math, policy)),
      });
    }

    return {
      SourceFile(file) {
        scansIn(checker, file).forEach(checkScan);
      },
      CallExpression(call) {
        const math = asMathExtremum(checker, call);
        if (math) checkMath(math);
        const sorted = asSortedEnd(checker, call);
        if (sorted) checkSortedEnd(sorted);
      },
    };
  },
});
