import path from 'node:path';
import type { Linter } from 'eslint';
import { isSourceFile } from '../../../rules/compiler/loading/paths.js';
import type { Message, Suggestion } from '../../engine/results.js';
import { type Format, ruleIdOf } from './format.js';

/** ESLint's array of results. As there, a source file that could not be handled has a fatal message. */
export const json: Format = ({ files, notices }) => {
  const byFile = new Map<string, Linter.LintMessage[]>();
  for (const { file, messages, source = '' } of files) {
    byFile.set(
      file,
      messages.map((message) => lintMessageOf(message, source)),
    );
  }
  for (const { level, file, text, line = 1, column = 1 } of notices) {
    if (level !== 'error' || !isSourceFile(file)) continue;
    byFile.set(file, [
      { ruleId: null, fatal: true, severity: 2, message: text, line, column },
      ...(byFile.get(file) ?? []),
    ]);
  }
  const results = [...byFile].map(([file, messages]) => ({
    filePath: path.normalize(file),
    messages,
    suppressedMessages: [],
    errorCount: messages.filter(({ severity }) => severity === 2).length,
    fatalErrorCount: messages.filter(({ fatal }) => fatal).length,
    warningCount: messages.filter(({ severity }) => severity === 1).length,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    usedDeprecatedRules: [],
  }));
  return `${JSON.stringify(results)}\n`;
};

function lintMessageOf(message: Message, source: string): Linter.LintMessage {
  const { rule, severity, text, messageId, line, column, endLine, endColumn, related, rewrites } = message;
  return {
    ruleId: ruleIdOf(rule),
    severity: severity === 'error' ? 2 : 1,
    message: text,
    messageId,
    line,
    column,
    endLine,
    endColumn,
    ...(related.length > 0 && {
      related: related.map(({ file, ...place }) => ({ filePath: path.normalize(file), ...place })),
    }),
    ...(rewrites.length > 0 && { suggestions: rewrites.map((rewrite) => suggestionOf(rewrite, source)) }),
  };
}

/** ESLint's form has one replacement that spans all the edits. They are also given one by one. */
function suggestionOf({ kind, choice, description, edits }: Suggestion, source: string): Linter.LintSuggestion {
  const text = edits
    .map((edit, index) => source.slice(edits[index - 1]?.end ?? edit.start, edit.start) + edit.text)
    .join('');
  const own = { kind, choice, edits: edits.map(({ start, end, ...edit }) => ({ range: [start, end], ...edit })) };
  return { desc: description, fix: { range: [edits[0].start, edits[edits.length - 1].end], text }, ...own };
}
