import ts from 'typescript';
import { fileTextOf } from '../compiler/loading/file-text.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { indentOf, lineEndAt, newLineAt, semicolonOf } from './file-style.js';
import type { TextEdit } from './rewrite.js';

const aboutTheFile =
  /^\/\/\/\s*<|^\/\*!|^\/\*\s*(eslint(-disable|-env)?|globals?|jshint|jslint)\s|@(ts-nocheck|ts-check|flow|format|jsx\w*|\w+-environment|license|preserve|file(overview)?|module|packageDocumentation)\b|copyright|\(c\)|©|licen[sc]ed?\b|SPDX-/i;
const aboutTheNextLine = /-next-line|@ts-(ignore|expect-error)|[\w]-ignore\b|\signore next|@type\b/;

/** The module that `require('…')` names. */
export function requiredBy(expression: ts.Expression): string | undefined {
  const call = unwrap(expression);
  if (!ts.isCallExpression(call) || !ts.isIdentifier(call.expression) || call.expression.text !== 'require') return;
  const [specifier] = call.arguments;
  return call.arguments.length === 1 && ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
}

/** The imports and plain `require` statements that come before any other code. */
export function leadingImportsOf(file: ts.SourceFile): ts.Statement[] {
  const statements = afterDirectives(file);
  const end = statements.findIndex((statement) => moduleLoadedBy(statement) === undefined);
  return end < 0 ? statements : statements.slice(0, end);
}

/**
 * Inserts a statement after the leading imports of packages, and before those of the project's own files, so that
 * it has run when an import cycle calls back into this file.
 */
export function insertImport(file: ts.SourceFile, statement: string): TextEdit {
  const statements = afterDirectives(file);
  const index = statements.findIndex((candidate) => !/^(?!@\/)[\w@]/.test(moduleLoadedBy(candidate) ?? ''));
  const next = index < 0 ? undefined : statements[index];
  const previous = index < 0 ? (statements.at(-1) ?? file.statements.at(-1)) : statements[index - 1];
  const continuesStatement = next !== undefined && /^[([`+\-/<]/.test(file.text[next.getStart()]);
  const semicolon = continuesStatement ? ';' : semicolonOf(file);
  if (previous) return after(previous, statement, semicolon);
  if (next) return before(next, statement + semicolon);
  return { start: file.end, end: file.end, text: lineEndAt(file, file.end) + statement + semicolon };
}

function after(previous: ts.Statement, statement: string, semicolon: string): TextEdit {
  const { text } = previous.getSourceFile();
  const end = ts.getTrailingCommentRanges(text, previous.end)?.at(-1)?.end ?? previous.end;
  const endsLine = /^[ \t]*(\r?\n|$)/.test(text.slice(end, end + 200));
  return { start: end, end, text: newLineAt(previous) + statement + (endsLine ? semicolon : ';') };
}

/** Goes below the comments that speak of the file, and above those that belong to the next statement. */
function before(next: ts.Statement, statement: string): TextEdit {
  const file = next.getSourceFile();
  const text = fileTextOf(file);
  const isImport = moduleLoadedBy(next) !== undefined;
  let start = next.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, next.pos) ?? []).reverse()) {
    const comment = text.slice(pos, end);
    const isAttached = !isImport && !aboutTheFile.test(comment) && !/\n\s*\n/.test(text.slice(end, start));
    if (!isAttached && !(aboutTheNextLine.test(comment) && !aboutTheFile.test(comment))) break;
    start = pos;
  }
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const lineEnd = lineEndAt(file, start);
  const gap = isImport ? lineEnd : lineEnd + lineEnd;
  return /^[ \t]*$/.test(text.slice(lineStart, start))
    ? { start: lineStart, end: lineStart, text: indentOf(next) + statement + gap }
    : { start, end: start, text: statement + lineEnd };
}

function afterDirectives(file: ts.SourceFile): ts.Statement[] {
  const first = file.statements.findIndex(
    (statement) => !(ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression)),
  );
  return first < 0 ? [] : file.statements.slice(first);
}

function moduleLoadedBy(statement: ts.Statement): string | undefined {
  if (ts.isImportDeclaration(statement)) return (statement.moduleSpecifier as ts.StringLiteral).text;
  if (ts.isImportEqualsDeclaration(statement)) {
    const reference = statement.moduleReference;
    return ts.isExternalModuleReference(reference) ? (reference.expression as ts.StringLiteral).text : undefined;
  }
  if (!ts.isVariableStatement(statement)) return undefined;
  const modules = statement.declarationList.declarations.map(
    ({ initializer }) => initializer && requiredBy(initializer),
  );
  return modules.includes(undefined) ? undefined : (modules.find((name) => name?.startsWith('.')) ?? modules[0]);
}
