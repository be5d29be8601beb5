import fs from 'node:fs';
import { around, candidatesOf, findingsAt, type Version } from './candidates.js';
import { exportFix, type Folders } from './export-fix.js';
import { type Finding, type Linter, ruleOf } from './linter.js';
import { type Fix, type fixVerdictColumns, InputError, type Row, share } from './tables.js';

export interface ExportedFix {
  fix: Fix;
  file: string;
}

export interface ScoredFix extends ExportedFix {
  outcome: 'hit' | 'unjudged' | 'miss';
  unjudged: Finding[];
  /** Why the linter could not handle the file, before or after the fix. */
  failure: string | undefined;
}

const rowOf = (fix: Omit<Fix, 'kind' | 'description'>, rule: string) =>
  [fix.repo, fix.fix_commit, fix.path, fix.line, rule].join('\t');

/** Exports the faulty files. A pointer that leads nowhere is set aside, with its cause. */
export function exportFixes(fixes: Fix[], folders: Folders): { exported: ExportedFix[]; faults: string[] } {
  const exported: ExportedFix[] = [];
  const faults: string[] = [];
  for (const fix of fixes) {
    try {
      const file = exportFix(fix, 'before', folders);
      if (Number(fix.line) <= fs.readFileSync(file, 'utf8').split('\n').length) exported.push({ fix, file });
      else faults.push(`${file}: no line ${fix.line}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error.message);
    }
  }
  return { exported, faults };
}

export async function scoreFixes(
  exported: ExportedFix[],
  verdicts: Row<typeof fixVerdictColumns>[],
  lint: Linter,
  folders: Folders,
): Promise<ScoredFix[]> {
  const versionsOf = async (files: string[]) => {
    const findings = await lint([...new Set(files)], folders.cache);
    return (file: string): Version => ({
      file,
      text: fs.readFileSync(file, 'utf8'),
      findings: findings.get(file) ?? [],
    });
  };
  const before = await versionsOf(exported.map(({ file }) => file));
  const suspects = exported.filter(({ fix, file }) => findingsAt(before(file), around(Number(fix.line))).length > 0);
  const fixedFiles = new Map(suspects.map(({ fix }) => [fix, exportFix(fix, 'after', folders)]));
  const after = await versionsOf([...fixedFiles.values()]);
  const namesDefect = new Map(verdicts.map((row) => [rowOf(row, row.rule), row.names_defect === 'yes']));

  return exported.map(({ fix, file }) => {
    const fixedFile = fixedFiles.get(fix);
    const [faulty, fixed] = [before(file), fixedFile === undefined ? undefined : after(fixedFile)];
    const failureOf = (version?: Version) => version?.findings.find(({ fatal }) => fatal)?.message;
    // A fixed file that could not be handled has no findings, which shows nothing.
    const candidates = fixed && !failureOf(fixed) ? candidatesOf(faulty, fixed, Number(fix.line)) : [];
    const verdictOf = (finding: Finding) => namesDefect.get(rowOf(fix, ruleOf(finding)));
    const unjudged = candidates.filter((finding) => verdictOf(finding) === undefined);
    const outcome = candidates.some(verdictOf) ? 'hit' : unjudged.length > 0 ? 'unjudged' : 'miss';
    return { fix, file, outcome, unjudged, failure: failureOf(faulty) ?? failureOf(fixed) };
  });
}

export function describeFix({ fix, file }: ExportedFix): string {
  return `${file}:${fix.line}\n  ${fix.kind}: ${fix.description}`;
}

export function reportFixes(scored: ScoredFix[], listsMisses: boolean): string[] {
  const count = (fixes: ScoredFix[], wanted: ScoredFix['outcome']) =>
    fixes.filter(({ outcome }) => outcome === wanted).length;
  const section = (title: string, lines: string[]) => (lines.length > 0 ? [title, ...lines, ''] : []);
  const unjudged = scored
    .filter((entry) => entry.unjudged.length > 0)
    .flatMap((entry) => [
      describeFix(entry),
      ...entry.unjudged.map(
        (finding) => `  ${finding.line}: ${finding.message}\n${rowOf(entry.fix, ruleOf(finding))}\t?`,
      ),
    ]);
  const misses = listsMisses ? scored.filter(({ outcome }) => outcome === 'miss').map(describeFix) : [];
  const failures = scored.flatMap(({ file, failure }) => (failure ? [`${file}: ${failure}`] : []));
  const kinds = [...new Set(scored.map(({ fix }) => fix.kind))]
    .map((kind) => ({ kind, fixes: scored.filter(({ fix }) => fix.kind === kind) }))
    .sort((a, b) => b.fixes.length - a.fixes.length || a.kind.localeCompare(b.kind));
  const columns = (...cells: (string | number)[]) => cells.map((cell) => String(cell).padStart(8)).join(' ');
  return [
    ...section('Unjudged candidates. Add each row to the verdicts, with yes or no:', unjudged),
    ...section('Misses:', misses),
    ...section('Not handled:', failures),
    `${columns('fixes', 'hits', 'unjudged')}  kind`,
    ...kinds.map(
      ({ kind, fixes }) => `${columns(fixes.length, count(fixes, 'hit'), count(fixes, 'unjudged'))}  ${kind}`,
    ),
    '',
    `Hits: ${share(count(scored, 'hit'), scored.length)}. Unjudged: ${count(scored, 'unjudged')}.`,
  ];
}
