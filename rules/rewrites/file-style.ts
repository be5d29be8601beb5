import ts from 'typescript';
import { nodesOfKind } from '../compiler/syntax/node-index.js';

/** The line end that is used nearest before `offset`, so that a file with mixed ends stays consistent locally. */
export function lineEndAt(sourceFile: ts.SourceFile, offset: number): string {
  const { text } = sourceFile;
  const before = text.lastIndexOf('\n', offset);
  return text[(before > 0 ? before : text.indexOf('\n')) - 1] === '\r' ? '\r\n' : '\n';
}

/** The white space that starts the line on which the node starts. */
export function indentOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
}

/** A line end and the indentation for a new line beside the node. */
export function newLineAt(node: ts.Node): string {
  return lineEndAt(node.getSourceFile(), node.getStart()) + indentOf(node);
}

/** A string literal in the file's own quotes, for text of ours that needs no escaping. */
export function quoted(sourceFile: ts.SourceFile, text: string): string {
  const sample = nodesOfKind(sourceFile, ts.SyntaxKind.StringLiteral).find((node) => !ts.isJsxAttribute(node.parent));
  const quote = sample?.getText().startsWith('"') ? '"' : "'";
  return quote + text + quote;
}

/** `;`, or nothing in a file that leaves semicolons out. */
export function semicolonOf(sourceFile: ts.SourceFile): string {
  const { ImportDeclaration, VariableStatement, ExpressionStatement, ReturnStatement } = ts.SyntaxKind;
  const samples = [ImportDeclaration, VariableStatement, ExpressionStatement, ReturnStatement].flatMap((kind) =>
    nodesOfKind(sourceFile, kind).slice(0, 5),
  );
  const ended = samples.filter((statement) => sourceFile.text[statement.end - 1] === ';');
  return ended.length * 2 >= samples.length ? ';' : '';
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
