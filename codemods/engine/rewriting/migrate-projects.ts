import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { type Project, relatedProjects } from '../../../rules/compiler/loading/projects.js';
import { namesSentIn } from '../../../rules/rewrites/function-takers.js';
import type { Results } from '../results.js';
import type { MigrationTask } from './migration.js';
import type { MigratedFile } from './outcomes.js';
import type { RuleChoice } from '../settings/rule-selection.js';
import { byFile, type RunOptions, runProjects } from '../running/run-projects.js';

/**
 * Migrates each project on its own. In two rare cases a project is migrated again: with the files of other projects in
 * sight, if they seem to send a rewritten function as text; and with declarations frozen, if their change broke one.
 */
export async function migrateProjects(
  projects: readonly Project[],
  view: FileView,
  settings: Omit<MigrationTask, 'frozen' | 'senders'> & { readonly rules: RuleChoice },
  options: RunOptions,
): Promise<Results<MigratedFile>> {
  const { resume } = settings;
  const quietly = { concurrency: options.concurrency };
  let task = { command: 'migrate' as const, ...settings, frozen: new Map<string, string>(), senders: [] as string[] };
  const due = projects.filter(({ targets }) => !resume || targets.some((file) => resume.get(file)?.answers.length));
  let results = await runProjects(task, due, view, options);
  if (!results.files.some(({ isRetyped, importing }) => isRetyped || importing.length > 0)) return results;

  const redo = async (files: ReadonlyMap<string, unknown>): Promise<void> => {
    const culprits = projects.filter(({ targets }) => targets.some((file) => files.has(file)));
    const again = await runProjects(task, culprits, view, quietly);
    const redone = new Set(culprits.flatMap(({ targets }) => targets));
    const isKept = ({ file }: { file: string }): boolean => !redone.has(file);
    results = {
      files: [...results.files.filter(isKept), ...again.files].sort(byFile),
      notices: [...results.notices.filter(isKept), ...again.notices].sort(byFile),
    };
  };
  const all = [...projects, ...relatedProjects(projects, view)].filter(({ fault }) => !fault);
  const senders = sendersOf(results.files, all, view);
  task = { ...task, senders: [...new Set([...senders.values()].flat())] };
  await redo(senders);

  const retyped = results.files.filter(({ isRetyped }) => isRetyped).map(({ file }) => file);
  const texts = new Map(
    results.files.filter(({ before, after }) => before !== after).map(({ file, after }) => [file, after]),
  );
  const consumers = all.filter(({ targets }) => retyped.some((file) => !targets.includes(file)));
  const breakages = await runProjects({ command: 'consume', texts, retyped }, consumers, view, quietly);
  task = { ...task, frozen: new Map(breakages.files.map(({ file, reason }) => [file, reason])) };
  await redo(task.frozen);
  return { ...results, notices: [...results.notices, ...breakages.notices].sort(byFile) };
}

/** For each rewritten file, the files outside its project that seem to send one of its functions as text. */
function sendersOf(
  files: readonly MigratedFile[],
  projects: readonly Project[],
  view: FileView,
): Map<string, string[]> {
  const senders = new Map<string, string[]>();
  if (projects.length < 2) return senders;
  const members = projects.map(({ fileNames, targets }) => new Set([...fileNames, ...targets]));
  const homeOf = (file: string): Set<string> => members[projects.findIndex(({ targets }) => targets.includes(file))];
  const rewritten = files.filter(({ importing }) => importing.length > 0);
  for (const other of new Set(members.flatMap((set) => [...set]))) {
    const names = new Set(namesSentIn(view.readFile(other) ?? ''));
    for (const { file, importing } of rewritten) {
      const isSent = importing.some((name) => names.has(name)) && !homeOf(file).has(other);
      if (isSent) senders.set(file, [...(senders.get(file) ?? []), other]);
    }
  }
  return senders;
}
