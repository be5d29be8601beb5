import type ts from 'typescript';

const realTexts = new WeakMap<ts.SourceFile, string>();

/** The whole text of the file. In a component, `sourceFile.text` has the same positions but blanks for the markup. */
export function fileTextOf(sourceFile: ts.SourceFile): string {
  return realTexts.get(sourceFile) ?? sourceFile.text;
}

export function setFileText(sourceFile: ts.SourceFile, text: string): void {
  if (text !== sourceFile.text) realTexts.set(sourceFile, text);
}
