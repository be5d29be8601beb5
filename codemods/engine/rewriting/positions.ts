import type ts from 'typescript';
import type { TextEdit } from '../../../rules/rewrites/rewrite.js';
import type { Outcome } from './outcomes.js';

/** An outcome whose places are still offsets, as later edits move them. */
export interface PlacedOutcome extends Omit<Outcome, 'line'> {
  /** The starts of the lines that the finding's message names. */
  readonly mentions: readonly number[];
}

/** Matches quoted code too, so that a line number in it is passed over. */
const lineMention = /`[^`]*`|\bline (\d+)/g;

export function mentionsIn(message: string, sourceFile: ts.SourceFile): number[] {
  const starts = sourceFile.getLineStarts();
  const lines = [...message.matchAll(lineMention)].flatMap(([, line]) => (line ? [Number(line)] : []));
  return lines.every((line) => line >= 1 && line <= starts.length) ? lines.map((line) => starts[line - 1]) : [];
}

/** A message without the line numbers, which edits change. */
export function withoutLines(message: string): string {
  return message.replace(/\bline \d+/g, 'line');
}

export function outcomeAfter(edits: readonly TextEdit[], outcome: PlacedOutcome): PlacedOutcome {
  const mentions = outcome.mentions.map((position) => positionAfter(edits, position));
  return { ...outcome, position: positionAfter(edits, outcome.position), mentions };
}

export function withLines({ mentions, ...outcome }: PlacedOutcome, sourceFile: ts.SourceFile): Outcome {
  const lineAt = (offset: number): number => sourceFile.getLineAndCharacterOfPosition(offset).line + 1;
  const lines = mentions.map(lineAt);
  const finding = outcome.finding.replace(lineMention, (text, line?: string) =>
    line ? `line ${lines.shift() ?? line}` : text,
  );
  return { ...outcome, line: lineAt(outcome.position), finding };
}

/** Where a position stands after the edits. One inside a replaced stretch goes to its start. */
export function positionAfter(edits: readonly TextEdit[], position: number): number {
  let moved = position;
  for (const { start, end, text } of edits) {
    if (end <= position) moved += text.length - (end - start);
    else if (start < position) moved -= position - start;
  }
  return moved;
}
