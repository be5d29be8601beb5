import type ts from 'typescript';

/** Whether replacing `[start, end)` may lose a comment. A `//` inside a string counts too, which errs on the safe side. */
export function hasCommentIn(file: ts.SourceFile, start: number, end: number): boolean {
  return /\/[/*]/.test(file.text.slice(start, end));
}

/** The same for the text from the start of one node to the end of another. */
export function mayHoldComment(first: ts.Node, last = first): boolean {
  return hasCommentIn(first.getSourceFile(), first.getStart(), last.end);
}
