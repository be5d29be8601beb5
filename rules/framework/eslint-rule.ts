import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { ownPackage } from '../compiler/loading/own-package.js';
import { findingsIn, reportOf } from './eslint-report.js';
import { lintedScript } from './linted-script.js';
import { type Family, type PresetName, presetNames, type Rule, type RuleOptions } from './rule.js';
import type { Finding } from './run-rule.js';

export interface RuleDocs {
  family: Family;
  preset: PresetName;
  recommended: boolean;
  requiresTypeChecking: true;
}

export type ESLintRule = TSESLint.RuleModule<string, [RuleOptions?], RuleDocs>;

/** For each parse, a way to get the findings of each rule that is turned on. */
const detectors = new WeakMap<TSESTree.Program, (() => readonly Finding[])[]>();

export function toESLintRule(rule: Rule): ESLintRule {
  const { description, family, preset, messages, rewrites, options, severity } = rule.meta;
  return {
    meta: {
      type: severity === 'error' ? 'problem' : 'suggestion',
      docs: {
        description,
        family,
        preset,
        recommended: preset === 'recommended',
        requiresTypeChecking: true,
        url: pathToFileURL(path.join(ownPackage.ruleDocs, `${rule.name}.md`)).href,
      },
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
      let found: readonly Finding[] | undefined;
      const findingsOf = (tree: TSESTree.Program): readonly Finding[] => {
        const script = lintedScript(context, tree);
        return (found ??= script ? findingsIn(script, rule, context) : []);
      };
      return {
        Program(tree): void {
          detectors.set(tree, [...(detectors.get(tree) ?? []), (): readonly Finding[] => findingsOf(tree)]);
        },
        'Program:exit'(tree): void {
          const script = lintedScript(context, tree);
          const allFindings = (): Finding[] => detectors.get(tree)?.flatMap((detect) => detect()) ?? [];
          for (const finding of findingsOf(tree)) {
            const report = script && reportOf(finding, script, context, allFindings);
            if (report) context.report(report);
          }
        },
      };
    },
  };
}
