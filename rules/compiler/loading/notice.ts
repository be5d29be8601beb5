import ts from 'typescript';

/** Why something was not handled, or not fully. An error makes the command exit with 2; a skip is by design. */
export interface Notice {
  readonly level: 'error' | 'warning' | 'skip';
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
  readonly text: string;
}

export function noticeOf(diagnostic: ts.Diagnostic, file: string, kind: string): Notice {
  const text = `${kind}: ${ts.flattenDiagnosticMessageText(diagnostic.messageText, ' ')}`;
  if (!diagnostic.file || diagnostic.start === undefined) return { level: 'error', file, text };
  const { line, character } = diagnostic.file.getLineAndCharacterOfPosition(diagnostic.start);
  return { level: 'error', file: diagnostic.file.fileName, line: line + 1, column: character + 1, text };
}
