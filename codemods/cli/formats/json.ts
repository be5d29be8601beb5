import path from 'node:path';
import type { Linter } from 'eslint';
import { isSourceFile } from '../../../rules/compiler/loading/paths.js';
import { type Format, ruleIdOf } from './format.js';

/** ESLint's array of results. As there, a source file that could not be handled has a fatal message. */
export const json: Format = ({ files, notices }) => {
  const byFile = new Map<string, Linter.LintMessage[]>();
  for (const { file, messages } of files) {
    byFile.set(
      file,
      messages.map(({ rule, severity, text, messageId, line, column, endLine, endColumn }) => ({
        ruleId: ruleIdOf(rule),
        severity: severity === 'error' ? 2 : 1,
        message: text,
        messageId,
        line,
        column,
        endLine,
        endColumn,
      })),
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
