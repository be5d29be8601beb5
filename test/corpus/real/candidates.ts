import path from 'node:path';
import { diffArrays } from 'diff';
import { type Finding, type Lines, ruleOf } from './linter.js';

export interface Version {
  file: string;
  text: string;
  findings: Finding[];
}

const tolerance = 3;

export const around = (line: number): Required<Lines> => ({ line: line - tolerance, endLine: line + tolerance });

/** The findings whose range, or a related location in the same file, touches these lines. */
export function findingsAt({ file, findings }: Version, lines: Required<Lines>): Finding[] {
  const touches = ({ line, endLine = line }: Lines) => line <= lines.endLine && endLine >= lines.line;
  return findings.filter(
    (finding) =>
      finding.ruleId !== null &&
      (touches(finding) ||
        finding.related?.some((place) => path.resolve(place.filePath ?? file) === file && touches(place))),
  );
}

/** One finding for each rule that reports less at the fault once it is fixed. */
export function candidatesOf(before: Version, after: Version, line: number): Finding[] {
  const found = findingsAt(before, around(line));
  const left = findingsAt(after, moved(around(line), before.text, after.text));
  return [...new Set(found.map(ruleOf))].flatMap((rule) => {
    const ofRule = found.filter((finding) => ruleOf(finding) === rule);
    return ofRule.length > left.filter((finding) => ruleOf(finding) === rule).length ? [ofRule[0]] : [];
  });
}

/** Where the lines stand after the change. An end that was rewritten widens to all that replaced it. */
function moved({ line, endLine }: Required<Lines>, before: string, after: string): Required<Lines> {
  const kept: { from: number; to: number }[] = [];
  let from = 1;
  let to = 1;
  for (const { added, removed, count } of diffArrays(before.split('\n'), after.split('\n'))) {
    if (added) to += count;
    else if (removed) from += count;
    else for (let step = 0; step < count; step++) kept.push({ from: from++, to: to++ });
  }
  const above = kept.findLast((pair) => pair.from <= line) ?? { from: 0, to: 0 };
  const below = kept.find((pair) => pair.from >= endLine) ?? { from, to };
  return {
    line: above.from === line ? above.to : above.to + 1,
    endLine: below.from === endLine ? below.to : below.to - 1,
  };
}
