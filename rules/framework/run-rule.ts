import ts from 'typescript';
import { Checker } from '../compiler/checker.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { type Evidence, type PresetName, presetNames, type Rule, type RuleOptions } from './rule.js';

export interface Finding {
  readonly node: ts.Node;
  readonly messageId: string;
  readonly data: Readonly<Record<string, string | number>>;
  readonly evidence: readonly Evidence[];
  readonly rewrites: readonly Rewrite[];
}

/** The findings of one rule in one file, in source order, each once. */
export function runRule(
  rule: Rule,
  program: ts.Program,
  sourceFile: ts.SourceFile,
  given: RuleOptions = {},
): Finding[] {
  const options: RuleOptions = { ...rule.meta.options?.defaults, ...given };
  const strictness = presetNames.indexOf((options.strictness as PresetName | undefined) ?? rule.meta.preset);
  const findings = new Map<string, Finding>();
  const listeners = rule.create({
    checker: Checker.of(program),
    sourceFile,
    options,
    atLeast: (preset) => strictness >= presetNames.indexOf(preset),
    report({ node, messageId, data = {}, evidence = [], rewrites = [] }) {
      const key = `${node.pos}:${node.end}:${messageId}`;
      if (node.getSourceFile() !== sourceFile || findings.has(key)) return;
      findings.set(key, {
        node,
        messageId,
        data,
        evidence: evidence.filter((place) => place !== undefined),
        rewrites: rewrites.filter((rewrite) => rewrite !== undefined),
      });
    },
  });
  for (const [kindName, listener] of Object.entries(listeners)) {
    const kind = ts.SyntaxKind[kindName as keyof typeof ts.SyntaxKind];
    for (const node of nodesOfKind(sourceFile, kind)) (listener as (node: ts.Node) => void)(node);
  }
  return [...findings.values()].sort((a, b) => a.node.getStart() - b.node.getStart());
}

/** The text that ESLint would show for a finding. */
export function messageOf(rule: Rule, finding: Finding): string {
  return rule.meta.messages[finding.messageId].replace(/\{\{\s*(\w+)\s*\}\}/g, (placeholder, name: string) =>
    String(finding.data[name] ?? placeholder),
  );
}
