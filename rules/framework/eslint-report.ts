import type { TSESLint } from '@typescript-eslint/utils';
import { libraryName } from '../compiler/imports.js';
import { withLineNumbers } from '../compiler/syntax/expressions.js';
import { ImportPlan } from '../rewrites/import-plan.js';
import { type Offer, offersOf } from '../rewrites/offers.js';
import { openFindingUnder } from '../rewrites/open-findings.js';
import type { TextEdit } from '../rewrites/rewrite.js';
import { ignoreCommentAt } from './ignore-comments.js';
import type { Context, LintedScript } from './linted-script.js';
import type { Rule } from './rule.js';
import { type Finding, runRule } from './run-rule.js';

/** The findings that no comment of ours silences. Their messages give the lines of the linted file. */
export function findingsIn(script: LintedScript, rule: Rule, context: Context): Finding[] {
  const { program, sourceFile } = script;
  return withLineNumbers(
    (node) => {
      const range = node.getSourceFile() === sourceFile ? script.rangeOfSpan(node.getStart(), node.end) : undefined;
      return range && context.sourceCode.getLocFromIndex(range[0]).line + script.linesBefore;
    },
    () => runRule(rule, program, sourceFile, context.options[0]),
  ).filter(({ node }) => !ignoreCommentAt(sourceFile, rule.name, node.getStart()));
}

/** `undefined` if the finding is in code that a parser made up. */
export function reportOf(
  finding: Finding,
  script: LintedScript,
  context: Context,
  allFindings: () => readonly Finding[],
): TSESLint.ReportDescriptor<string> | undefined {
  const { program, sourceFile } = script;
  const range = script.rangeOfSpan(finding.node.getStart(), finding.node.end);
  if (!range) return undefined;
  const library = usesLibrary(context) && 'both';
  const plan = new ImportPlan(program, sourceFile);
  const offers = offersOf(finding, plan, { program, library }).offers.flatMap((offer) => {
    const fixes = fixesOf(plan.editsWithImports(offer.draft), script);
    return fixes ? { ...offer, fixes } : [];
  });
  const isAutomatic = ({ kind, draft, isPlain }: Offer): boolean =>
    kind === 'equivalent' &&
    draft.missing.length === 0 &&
    !(isPlain && library) &&
    !openFindingUnder(program, draft.edits, allFindings());
  const automatic = offers.find(isAutomatic);
  const [start, end] = range.map((offset) => context.sourceCode.getLocFromIndex(offset));
  return {
    loc: { start, end },
    messageId: finding.messageId,
    data: finding.data,
    fix: automatic && ((): TSESLint.RuleFix[] => automatic.fixes),
    suggest: offers
      .filter((offer) => offer !== automatic)
      .map(({ description, fixes }) => ({
        messageId: 'rewrite',
        data: { description },
        fix: (): TSESLint.RuleFix[] => fixes,
      })),
  };
}

function usesLibrary({ settings }: Context): boolean {
  const { library = true } = (settings[libraryName] ?? {}) as { library?: unknown };
  if (typeof library === 'boolean') return library;
  throw new TypeError(`settings["${libraryName}"].library must be true or false, not ${JSON.stringify(library)}.`);
}

function fixesOf(edits: readonly TextEdit[], script: LintedScript): TSESLint.RuleFix[] | undefined {
  const fixes: TSESLint.RuleFix[] = [];
  for (const { start, end, text } of edits) {
    const range = script.rangeOfSpan(start, end);
    if (!range) return undefined;
    fixes.push({ range, text });
  }
  return fixes;
}
