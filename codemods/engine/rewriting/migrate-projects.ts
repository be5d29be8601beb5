import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { type Project, relatedProjects } from '../../../rules/compiler/loading/projects.js';
import type { Results } from '../results.js';
import type { MigrationTask } from './migration.js';
import type { MigratedFile } from './outcomes.js';
import type { RuleChoice } from '../settings/rule-selection.js';
import { byFile, type RunOptions, runProjects } from '../running/run-projects.js';

/**
 * Migrates each project on its own. In the rare case that this changes a file's declarations, the other projects are
 * checked against them, and a project that broke one is migrated again with those declarations frozen.
 */
export async function migrateProjects(
  projects: readonly Project[],
  view: FileView,
  settings: Omit<MigrationTask, 'frozen'> & { readonly rules: RuleChoice },
  options: RunOptions,
): Promise<Results<MigratedFile>> {
  const { resume } = settings;
  const due = projects.filter(({ targets }) => !resume || targets.some((file) => resume.get(file)?.answers.length));
  const first = await runProjects({ command: 'migrate', ...settings, frozen: new Map() }, due, view, options);
  const retyped = first.files.filter(({ isRetyped }) => isRetyped).map(({ file }) => file);
  if (retyped.length === 0) return first;

  const texts = new Map(
    first.files.filter(({ before, after }) => before !== after).map(({ file, after }) => [file, after]),
  );
  const consumers = [...projects, ...relatedProjects(projects, view)].filter(
    ({ fault, targets }) => !fault && retyped.some((file) => !targets.includes(file)),
  );
  const quietly = { concurrency: options.concurrency };
  const breakages = await runProjects({ command: 'consume', texts, retyped }, consumers, view, quietly);
  const frozen = new Map(breakages.files.map(({ file, reason }) => [file, reason]));
  const culprits = projects.filter(({ targets }) => targets.some((file) => frozen.has(file)));
  const second = await runProjects({ command: 'migrate', ...settings, frozen }, culprits, view, quietly);

  const redone = new Set(culprits.flatMap(({ targets }) => targets));
  const isKept = ({ file }: { file: string }): boolean => !redone.has(file);
  return {
    files: [...first.files.filter(isKept), ...second.files].sort(byFile),
    notices: [...first.notices.filter(isKept), ...breakages.notices, ...second.notices].sort(byFile),
  };
}
