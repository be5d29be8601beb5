import ts from 'typescript';
import { fileTextOf } from '../compiler/loading/file-text.js';
import { memoBySyntax } from '../compiler/memo.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';

/** The line end that is used nearest before `offset`, so that a file with mixed ends stays consistent locally. */
export function lineEndAt(sourceFile: ts.SourceFile, offset: number): string {
  const { text } = sourceFile;
  const before = text.lastIndexOf('\n', offset);
  return text[(before > 0 ? before : text.indexOf('\n')) - 1] === '\r' ? '\r\n' : '\n';
}

/** The white space that starts the line on which the node starts. */
export function indentOf(node: ts.Node): string {
  const text = fileTextOf(node.getSourceFile());
  const start = node.getStart();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
}

/** A line end and the indentation for a new line beside the node. */
export function newLineAt(node: ts.Node): string {
  return lineEndAt(node.getSourceFile(), node.getStart()) + indentOf(node);
}

/** A string literal in the file's own quotes, for text of ours that needs no escaping. */
export function quoted(sourceFile: ts.SourceFile, text: string): string {
  const quote = quoteOf(sourceFile);
  return quote + text + quote;
}

const quoteOf = memoBySyntax((sourceFile: ts.SourceFile): string => {
  const samples = nodesOfKind<ts.StringLiteral>(sourceFile, ts.SyntaxKind.StringLiteral).filter(
    ({ parent, text }) => !ts.isJsxAttribute(parent) && !/['"]/.test(text),
  );
  const double = samples.filter(({ end }) => sourceFile.text[end - 1] === '"');
  return double.length * 2 > samples.length ? '"' : "'";
});

/** `;`, or nothing in a file that leaves semicolons out. */
export const semicolonOf = memoBySyntax((sourceFile: ts.SourceFile): string => {
  const { ImportDeclaration, VariableStatement, ExpressionStatement, ReturnStatement } = ts.SyntaxKind;
  const samples = [ImportDeclaration, VariableStatement, ExpressionStatement, ReturnStatement].flatMap((kind) =>
    nodesOfKind(sourceFile, kind).slice(0, 5),
  );
  const ended = samples.filter((statement) => sourceFile.text[statement.end - 1] === ';');
  return ended.length * 2 >= samples.length ? ';' : '';
});

/** A list of imported names in braces, spaced as the file's own imports are. */
export function braced(sourceFile: ts.SourceFile, names: string): string {
  const sample = [ts.SyntaxKind.NamedImports, ts.SyntaxKind.ObjectBindingPattern]
    .flatMap((kind) => nodesOfKind(sourceFile, kind))
    .find((list) => /^\{ ?\w/.test(list.getText()));
  return sample && !sample.getText().startsWith('{ ') ? `{${names}}` : `{ ${names} }`;
}

/** How to end a simple statement that takes this node's place: with `;` wherever the code after it could run on. */
export function statementEndFor(node: ts.Node): string {
  const file = node.getSourceFile();
  const next = ts.createScanner(file.languageVersion, true, undefined, file.text, undefined, node.end);
  const token = next.scan();
  const isLast = token === ts.SyntaxKind.CloseBraceToken || token === ts.SyntaxKind.EndOfFileToken;
  const runsOn = !isLast && (!next.hasPrecedingLineBreak() || /^[([`+\-/<*]/.test(next.getTokenText()));
  return runsOn ? ';' : semicolonOf(file);
}

export function startsLine(node: ts.Node): boolean {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).character === indentOf(node).length;
}
