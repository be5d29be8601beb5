import { ESLintUtils, type TSESLint } from '@typescript-eslint/utils';
import type ts from 'typescript';
import { withLineNumbers } from '../compiler/syntax/expressions.js';
import { ImportPlan } from '../rewrites/import-plan.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { type LintedScript, lintedScript } from './linted-script.js';
import { type Family, type PresetName, presetNames, type Rule, type RuleOptions } from './rule.js';
import { runRule } from './run-rule.js';

export interface RuleDocs {
  family: Family;
  preset: PresetName;
  recommended: boolean;
  requiresTypeChecking: true;
}

export type ESLintRule = TSESLint.RuleModule<string, [RuleOptions?], RuleDocs>;

interface Offer {
  readonly rewrite: Rewrite;
  readonly fixes: TSESLint.RuleFix[];
  readonly addsImport: boolean;
}

export function toESLintRule(rule: Rule): ESLintRule {
  const { description, family, preset, messages, rewrites, options, severity } = rule.meta;
  return {
    meta: {
      type: severity === 'error' ? 'problem' : 'suggestion',
      docs: { description, family, preset, recommended: preset === 'recommended', requiresTypeChecking: true },
      ...(rewrites.includes('equivalent') && { fixable: 'code' }),
      hasSuggestions: rewrites.length > 0,
      messages: { ...messages, rewrite: '{{description}}' },
      schema: [
        {
          type: 'object',
          properties: {
            strictness: {
              type: 'string',
              enum: [...presetNames],
              description: 'The preset whose findings the rule reports.',
            },
            ...options?.schema,
          },
          additionalProperties: false,
        },
      ],
    },
    defaultOptions: [],
    create(context): TSESLint.RuleListener {
      const services = ESLintUtils.getParserServices(context);
      return {
        'Program:exit'(): void {
          const script = lintedScript(context.sourceCode, context.filename, services);
          if (!script) return;
          const findings = withLineNumbers(
            (node) => {
              const range = node.getSourceFile() === script.sourceFile ? script.rangeOf(node) : undefined;
              return range && context.sourceCode.getLocFromIndex(range[0]).line;
            },
            () => runRule(rule, services.program, script.sourceFile, context.options[0]),
          );
          for (const finding of findings) {
            const range = script.rangeOf(finding.node);
            if (!range) continue;
            const offers = finding.rewrites.flatMap((rewrite) => offer(rewrite, script, services.program) ?? []);
            const automatic = offers.find(({ rewrite, addsImport }) => rewrite.kind === 'equivalent' && !addsImport);
            context.report({
              loc: {
                start: context.sourceCode.getLocFromIndex(range[0]),
                end: context.sourceCode.getLocFromIndex(range[1]),
              },
              messageId: finding.messageId,
              data: finding.data,
              fix: automatic && ((): TSESLint.RuleFix[] => automatic.fixes),
              suggest: offers
                .filter((candidate) => candidate !== automatic)
                .map(({ rewrite, fixes }) => ({
                  messageId: 'rewrite',
                  data: { description: rewrite.description },
                  fix: (): TSESLint.RuleFix[] => fixes,
                })),
            });
          }
        },
      };
    },
  };
}

function offer(rewrite: Rewrite, script: LintedScript, program: ts.Program): Offer | undefined {
  const plan = new ImportPlan(program, script.sourceFile);
  const edits = plan.editsOf(rewrite);
  if (!edits) return undefined;
  const importEdits = plan.importEdits();
  const fixes: TSESLint.RuleFix[] = [];
  for (const { start, end, text } of [...importEdits, ...edits]) {
    const range = script.rangeOfSpan(start, end);
    if (!range) return undefined;
    fixes.push({ range, text });
  }
  return { rewrite, fixes, addsImport: importEdits.length > 0 };
}
