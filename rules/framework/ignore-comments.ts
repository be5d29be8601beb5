import { forEachComment } from 'ts-api-utils';
import ts from 'typescript';
import { libraryName } from '../compiler/imports.js';
import { memoBySyntax } from '../compiler/memo.js';
import { lineEndAt } from '../rewrites/file-style.js';
import type { TextEdit } from '../rewrites/rewrite.js';

/** `// collection-contracts-ignore rule, rule -- reason`, or `…-ignore-file` for the whole file. */
export interface IgnoreComment extends ts.TextRange {
  /** Without the plugin's prefix. */
  readonly rules: readonly string[];
  /** The line that it covers, from 0; none if it covers the file. */
  readonly line: number | undefined;
  /** Why it has no effect. */
  readonly fault: string | undefined;
}

const keyword = `${libraryName}-ignore`;
const form = new RegExp(String.raw`^[\s*/]*${keyword}(\S*?)(?=[\s:]|$)(.*?)(?:(?::|\s--+|\s[-–—]\s)(.*))?$`, 's');
const blockComment = String.raw`/\*(?:(?!\*/)[^])*\*/`;
const spaceAndComments = new RegExp(String.raw`(?:\s+|//.*|${blockComment}|\{\s*${blockComment}\s*\})*`, 'y');

export const ignoreCommentsOf = memoBySyntax((sourceFile: ts.SourceFile): readonly IgnoreComment[] => {
  const comments: IgnoreComment[] = [];
  if (!sourceFile.text.includes(keyword)) return comments;
  forEachComment(sourceFile, (text, { kind, pos, end }) => {
    const match = form.exec(text.slice(pos + 2, kind === ts.SyntaxKind.MultiLineCommentTrivia ? end - 2 : end));
    if (!match) return;
    const [, suffix, names, reason = ''] = match;
    const rules = names.match(/[^\s,]+/g)?.map((name) => name.replace(`${libraryName}/`, '')) ?? [];
    const line = suffix === '-file' ? undefined : coveredLine(sourceFile, pos, end);
    comments.push({ pos, end, rules, line, fault: faultOf(suffix, rules, reason) });
  });
  return comments;
});

/** The comment that silences a finding of this rule which starts at `position`. */
export function ignoreCommentAt(
  sourceFile: ts.SourceFile,
  ruleName: string,
  position: number,
): IgnoreComment | undefined {
  return ignoreCommentsOf(sourceFile).find(
    ({ rules, line, fault }) =>
      !fault && rules.includes(ruleName) && (line === undefined || line === lineAt(sourceFile, position)),
  );
}

/** Writes the comment for a finding that starts at `position`. The reason must not be blank. */
export function ignoreEdit(sourceFile: ts.SourceFile, position: number, ruleName: string, reason: string): TextEdit {
  // The reason stays inside its comment, and inside a component's script block.
  const text = reason
    .trim()
    .replace(/\s+/g, ' ')
    .replaceAll('*/', '* /')
    .replace(/<(?=\/script|!--)/gi, '< ');
  const body = `${keyword} ${ruleName} -- ${text}`;
  const starts = sourceFile.getLineStarts();
  let line = lineAt(sourceFile, position);
  const indent = /^[ \t]*/.exec(sourceFile.text.slice(starts[line], position))?.[0] ?? '';
  if (!canPrecede(sourceFile, starts[line], indent)) {
    return {
      start: position,
      end: position,
      text: `${sourceFile.text[position - 1] === '/' ? ' ' : ''}/* ${body} */ `,
    };
  }
  // Other tools' comments must stay next to their line.
  while (line > 0 && /^\s*\/\/.*(-next-line|-ignore)\b/.test(sourceFile.text.slice(starts[line - 1], starts[line])))
    line--;
  const start = starts[line];
  return { start, end: start, text: `${indent}// ${body}${lineEndAt(sourceFile, position)}` };
}

function faultOf(suffix: string, rules: readonly string[], reason: string): string | undefined {
  if (suffix !== '' && suffix !== '-file') return `it must begin with ${keyword} or ${keyword}-file`;
  if (rules.length === 0) return 'it names no rule';
  return /[^\s*]/.test(reason) ? undefined : 'it gives no reason; add " -- " and why the code is right';
}

/** Its own line if that holds code, or else the next one that does. */
function coveredLine(sourceFile: ts.SourceFile, pos: number, end: number): number {
  const { text } = sourceFile;
  const { line, character } = sourceFile.getLineAndCharacterOfPosition(pos);
  const before = text.slice(pos - character, pos).trim();
  if (before !== '' && before !== '{') return line;
  // In JSX, a comment stands in braces.
  spaceAndComments.lastIndex = before === '{' && text[end] === '}' ? end + 1 : end;
  spaceAndComments.test(text);
  return lineAt(sourceFile, spaceAndComments.lastIndex);
}

/** Whether a line put before this one would be code, and not part of a string, a comment, JSX text or markup. */
function canPrecede(sourceFile: ts.SourceFile, lineStart: number, indent: string): boolean {
  const first = lineStart + indent.length;
  let token: ts.Node = sourceFile;
  for (let child: ts.Node | undefined = token; child; child = token.getChildren().find(({ end }) => end > first)) {
    token = child;
  }
  const followsCode = token.pos < lineStart || lineStart === 0;
  return token.getStart() === first && followsCode && !ts.isJsxText(token);
}

function lineAt(sourceFile: ts.SourceFile, position: number): number {
  return sourceFile.getLineAndCharacterOfPosition(position).line;
}
