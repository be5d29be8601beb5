import { createHash } from 'node:crypto';
import type ts from 'typescript';
import { messageOf } from '../../../rules/framework/run-rule.js';
import type { CheckedFile, Message, Notice, Region } from '../results.js';
import type { RuleSelection } from '../settings/rule-selection.js';
import { lintFile, type RuleFinding } from './lint-file.js';

/** The findings of a file as plain data. `source` is its text as the user sees it. */
export function checkFile(
  { file, source }: { readonly file: string; readonly source: string },
  program: ts.Program,
  sourceFile: ts.SourceFile,
  selection: RuleSelection,
  notices: Notice[],
): CheckedFile {
  const messages = lintFile(program, sourceFile, selection, notices).map(toMessage);
  return { file, messages, ...(messages.length > 0 && { source }) };
}

function toMessage(finding: RuleFinding): Message {
  const { node, rule, severity, messageId, evidence, rewrites } = finding;
  // A formatter may change white space, quotes, semicolons, trailing commas and parentheses.
  const code = node.getText().replace(/[\s'";,()]/g, '');
  return {
    rule: rule.name,
    severity,
    messageId,
    text: messageOf(rule, finding),
    ...regionOf(node),
    related: evidence.map(({ node: place, note }) => ({
      file: place.getSourceFile().fileName,
      ...regionOf(place),
      note,
    })),
    fingerprint: createHash('sha256').update(`${rule.name} ${messageId} ${code}`).digest('hex').slice(0, 16),
    rewrites: rewrites.map(({ kind, description }) => ({ kind, description })),
  };
}

function regionOf(node: ts.Node): Region {
  const start = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  const end = node.getSourceFile().getLineAndCharacterOfPosition(node.end);
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}
