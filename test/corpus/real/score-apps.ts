import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fillOnce, findGitDirectory, folderNameOf, git, gitDirectoryOf } from './clones.js';
import type { Folders } from './export-fix.js';
import { type Linter, ruleOf } from './linter.js';
import { type appColumns, type appVerdictColumns, type Row, share } from './tables.js';

type App = Row<typeof appColumns>;
type Verdict = Row<typeof appVerdictColumns>;

export interface AppFinding extends Verdict {
  file: string;
  message: string;
}

const unjudged = { verdict: '?', cause: '?' };
const keyOf = (row: Omit<Verdict, 'severity' | 'verdict' | 'cause'>) =>
  [row.repo, row.commit, row.path, row.line, row.rule].join('\t');

/** The clone's own work tree if it stands at the commit, else an export of that commit. */
function workTreeOf({ repo, commit }: App, { clones, cache }: Folders): string {
  const copy = path.join(clones, folderNameOf(repo));
  if (fs.existsSync(copy) && !findGitDirectory(clones, repo)) {
    console.error(`${copy}: no git directory, so it is taken to stand at ${commit.slice(0, 10)}`);
    return fs.realpathSync(copy);
  }
  const directory = gitDirectoryOf(clones, repo);
  if (path.basename(directory) === '.git' && String(git(directory, ['rev-parse', 'HEAD'])).trim() === commit) {
    return fs.realpathSync(copy);
  }
  const folder = path.join(cache, folderNameOf(repo), commit.slice(0, 10));
  fillOnce(folder, (draft) => execFileSync('tar', ['-x', '-C', draft], { input: git(directory, ['archive', commit]) }));
  return folder;
}

export async function findingsInApp(
  app: App,
  verdicts: Verdict[],
  lint: Linter,
  folders: Folders,
): Promise<AppFinding[]> {
  const stored = new Map(verdicts.map((row) => [keyOf(row), row]));
  const root = workTreeOf(app, folders);
  return [...(await lint(['.'], root))].flatMap(([file, findings]) =>
    findings
      .filter(({ ruleId }) => ruleId !== null)
      .map((finding) => {
        const relative = path.relative(root, file).replaceAll(path.sep, '/');
        const place = { ...app, path: relative, line: String(finding.line), rule: ruleOf(finding) };
        const { verdict, cause } = stored.get(keyOf(place)) ?? unjudged;
        const severity = finding.severity === 2 ? 'error' : 'warning';
        return { ...place, severity, verdict, cause, file, message: finding.message };
      }),
  );
}

export function reportApps(findings: AppFinding[], verdicts: Verdict[]): string[] {
  const listed = findings.map((finding) => {
    const { file, line, severity, rule, verdict, cause, message } = finding;
    const detail =
      verdict === unjudged.verdict ? `${message}\n${keyOf(finding)}\t${severity}\t?\t?` : `${verdict}: ${cause}`;
    return `${file}:${line} ${severity} ${rule}\n  ${detail}`;
  });
  const reported = new Set(findings.map(keyOf));
  const lost = verdicts
    .filter((row) => row.verdict !== 'noise' && !reported.has(keyOf(row)))
    .map((row) => `Not reported: ${row.repo} ${row.path}:${row.line} ${row.rule} (${row.verdict})`);
  const totals = ['error', 'warning'].map((severity) => {
    const [bugs, slips, noise, open] = ['bug', 'slip', 'noise', unjudged.verdict].map(
      (verdict) => findings.filter((finding) => finding.severity === severity && finding.verdict === verdict).length,
    );
    const counts = `Bugs: ${bugs}. Slips: ${slips}. Noise: ${noise}. Unjudged: ${open}.`;
    return `True ${severity}s: ${share(bugs + slips, bugs + slips + noise)}. ${counts}`;
  });
  return [...listed, ...lost, '', ...totals];
}
