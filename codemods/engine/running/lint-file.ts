import type ts from 'typescript';
import { libraryName } from '../../../rules/compiler/imports.js';
import type { RuleSetting } from '../../../rules/framework/presets.js';
import { type Finding, runRule } from '../../../rules/framework/run-rule.js';
import { Directives } from '../settings/directives.js';
import { causeOf, type Notice } from '../results.js';
import type { RuleSelection } from '../settings/rule-selection.js';

export interface RuleFinding extends Finding, Pick<RuleSetting, 'rule' | 'severity'> {
  /** Whether a comment turns the rule off at this position of the file. */
  isDisabledAt(position: number): boolean;
}

/** The findings that no comment disables, in source order. A rule that throws costs a notice and no more. */
export function lintFile(
  program: ts.Program,
  sourceFile: ts.SourceFile,
  selection: RuleSelection,
  notices: Notice[],
): RuleFinding[] {
  // Finding the comments costs a walk over every token, which most files can do without.
  let known: Directives | undefined;
  const directives = (): Directives => (known ??= new Directives(sourceFile));
  const settings = sourceFile.text.includes(`${libraryName}/`)
    ? configured(selection, directives())
    : selection.settings;
  const findings = settings.flatMap(({ rule, severity, options }) => {
    const isDisabledAt = (position: number): boolean => directives().disables(rule.name, position);
    try {
      return runRule(rule, program, sourceFile, options)
        .filter(({ node }) => !isDisabledAt(node.getStart()))
        .map((finding) => ({ ...finding, rule, severity, isDisabledAt }));
    } catch (error) {
      notices.push(ruleFailure(sourceFile.fileName, rule.name, error));
      return [];
    }
  });
  return findings.sort((a, b) => a.node.getStart() - b.node.getStart());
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
