import { createHash } from 'node:crypto';
import type ts from 'typescript';
import { messageOf } from '../../../rules/framework/run-rule.js';
import { ImportPlan } from '../../../rules/rewrites/import-plan.js';
import { offersOf } from '../../../rules/rewrites/offers.js';
import { identityOf } from '../baseline/identity.js';
import { lineCountOf } from '../files/lines.js';
import { type CheckedFile, commentRule, type Message, type Notice, type Region, type Suggestion } from '../results.js';
import type { RuleSelection } from '../settings/rule-selection.js';
import { type CommentProblem, faultyComments, unusedComments } from './comment-problems.js';
import { findingsByRule, ruleFailure, type RuleFinding, unsilenced } from './lint-file.js';

/** The findings of a file as plain data. `source` is its text as the user sees it. */
export function checkFile(
  { file, source }: { readonly file: string; readonly source: string },
  program: ts.Program,
  sourceFile: ts.SourceFile,
  selection: RuleSelection,
  notices: Notice[],
): CheckedFile {
  const { choice } = selection;
  const byRule = findingsByRule(program, sourceFile, selection, notices);
  const problems = [
    ...faultyComments(sourceFile),
    ...(choice?.reportsUnusedIgnores ? unusedComments(sourceFile, byRule) : []),
  ];
  const rewritesOf = (finding: RuleFinding): Suggestion[] => {
    try {
      return suggestionsOf(finding, program, choice?.configured?.get(file)?.library ?? true);
    } catch (error) {
      notices.push(ruleFailure(file, finding.rule.name, error));
      return [];
    }
  };
  const messages = [
    ...unsilenced(byRule).map((finding) => findingMessage(finding, rewritesOf(finding))),
    ...problems.map((problem) => commentMessage(problem, sourceFile)),
  ].sort((a, b) => a.line - b.line || a.column - b.column);
  return { file, lines: lineCountOf(sourceFile.text), messages, ...(messages.length > 0 && { source }) };
}

function findingMessage(finding: RuleFinding, rewrites: readonly Suggestion[]): Message {
  const { node, rule, severity, messageId, evidence } = finding;
  return {
    rule: rule.name,
    severity,
    messageId,
    text: messageOf(rule, finding),
    ...regionOfNode(node),
    related: evidence.map(({ node: place, note }) => ({
      file: place.getSourceFile().fileName,
      ...regionOfNode(place),
      note,
    })),
    identity: identityOf(node),
    fingerprint: fingerprintOf(rule.name, messageId, node.getText()),
    rewrites,
  };
}

function commentMessage({ comment: { pos, end }, ...problem }: CommentProblem, sourceFile: ts.SourceFile): Message {
  const fingerprint = fingerprintOf(commentRule, problem.messageId, sourceFile.text.slice(pos, end));
  const identity = { code: fingerprint, scope: '' };
  return {
    rule: commentRule,
    ...problem,
    ...regionOf(sourceFile, pos, end),
    related: [],
    identity,
    fingerprint,
    rewrites: [],
  };
}

function suggestionsOf(finding: RuleFinding, program: ts.Program, library: boolean): Suggestion[] {
  const sourceFile = finding.node.getSourceFile();
  const plan = new ImportPlan(program, sourceFile);
  return offersOf(finding, plan, { program, library }).offers.flatMap(({ kind, choice, description, draft }) => {
    const edits = plan
      .editsWithImports(draft)
      .sort((a, b) => a.start - b.start || a.end - b.end)
      .map(({ start, end, text }) => ({ start, end, text, ...regionOf(sourceFile, start, end) }));
    return edits.length > 0 ? [{ kind, choice, description, edits }] : [];
  });
}

function fingerprintOf(rule: string, messageId: string, code: string): string {
  // A formatter may change white space, quotes, semicolons, trailing commas and parentheses.
  const essence = code.replace(/[\s'";,()]/g, '');
  return createHash('sha256').update(`${rule} ${messageId} ${essence}`).digest('hex').slice(0, 16);
}

function regionOfNode(node: ts.Node): Region {
  return regionOf(node.getSourceFile(), node.getStart(), node.end);
}

function regionOf(sourceFile: ts.SourceFile, from: number, to: number): Region {
  const [start, end] = [from, to].map((position) => sourceFile.getLineAndCharacterOfPosition(position));
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}
