import type ts from 'typescript';
import { libraryName } from '../../../rules/compiler/imports.js';
import { memoBySyntax } from '../../../rules/compiler/memo.js';
import { ignoreCommentAt } from '../../../rules/framework/ignore-comments.js';
import type { RuleSetting } from '../../../rules/framework/presets.js';
import { type Finding, runRule } from '../../../rules/framework/run-rule.js';
import { causeOf, type Notice } from '../results.js';
import { Directives } from '../settings/directives.js';
import { type RuleSelection, selectionFor } from '../settings/rule-selection.js';

export interface RuleFinding extends Finding, Pick<RuleSetting, 'rule' | 'severity'> {
  /** Whether a comment turns the rule off at this position of the file. */
  isDisabledAt(position: number): boolean;
}

/** Finding the comments costs a walk over every token, which most files can do without. */
export const directivesOf = memoBySyntax((sourceFile: ts.SourceFile) => new Directives(sourceFile));

/** The findings that no comment disables, in source order. */
export function lintFile(
  program: ts.Program,
  sourceFile: ts.SourceFile,
  selection: RuleSelection,
  notices: Notice[],
): RuleFinding[] {
  return unsilenced(findingsByRule(program, sourceFile, selection, notices));
}

/** All findings of each rule that ran. A rule that throws costs a notice and no more. */
export function findingsByRule(
  program: ts.Program,
  sourceFile: ts.SourceFile,
  selection: RuleSelection,
  notices: Notice[],
): Map<string, RuleFinding[]> {
  const own = selectionFor(sourceFile.fileName, selection);
  const settings = sourceFile.text.includes(`${libraryName}/`)
    ? configured(own, directivesOf(sourceFile))
    : own.settings;
  const findings = new Map<string, RuleFinding[]>();
  for (const { rule, severity, options } of settings) {
    const isDisabledAt = (position: number): boolean =>
      Boolean(
        ignoreCommentAt(sourceFile, rule.name, position) ?? directivesOf(sourceFile).disablerOf(rule.name, position),
      );
    try {
      findings.set(
        rule.name,
        runRule(rule, program, sourceFile, options).map((finding) => ({ ...finding, rule, severity, isDisabledAt })),
      );
    } catch (error) {
      notices.push(ruleFailure(sourceFile.fileName, rule.name, error));
    }
  }
  return findings;
}

export function unsilenced(byRule: ReadonlyMap<string, readonly RuleFinding[]>): RuleFinding[] {
  return [...byRule.values()]
    .flat()
    .filter((finding) => !finding.isDisabledAt(finding.node.getStart()))
    .sort((a, b) => a.node.getStart() - b.node.getStart());
}

export function ruleFailure(file: string, ruleName: string, error: unknown): Notice {
  return { level: 'error', file, text: `the rule ${ruleName} failed on this file: ${causeOf(error)}` };
}

function configured({ settings, dormant }: RuleSelection, directives: Directives): RuleSetting[] {
  const candidates = [...settings, ...dormant.map((rule) => ({ rule, severity: 'off' as const, options: {} }))];
  return candidates.flatMap((setting) => {
    const { severity, options = setting.options } = directives.settings.get(setting.rule.name) ?? setting;
    return severity === 'off' ? [] : [{ rule: setting.rule, severity, options }];
  });
}
