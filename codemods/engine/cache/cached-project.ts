import path from 'node:path';
import type { Overlay } from '../../../rules/compiler/loading/file-view.js';
import type { Project } from '../../../rules/compiler/loading/projects.js';
import type { CheckedFile, Results } from '../results.js';
import { checkProject } from '../running/check-project.js';
import { type RuleChoice, selectRules } from '../settings/rule-selection.js';
import type { CacheSlot } from './cached-run.js';
import { digestOf } from './digest.js';
import { type Observations, ObservedView } from './observations.js';
import { type ProgramState, stateOf, undisturbedFiles } from './program-state.js';
import { Store } from './store.js';

interface Entry {
  /** What every file's findings depend on, besides the program. */
  readonly shared: string;
  /** What else the results depend on: the files that were asked for, and the settings of each. */
  readonly request: string;
  readonly settings: ReadonlyMap<string, string>;
  readonly observations: Observations;
  readonly program: ProgramState | undefined;
  readonly results: Results<CheckedFile>;
}

/**
 * As `checkProject`. If nothing that the last check read has changed, no program is built. Otherwise the program is the
 * one that a run without the cache builds, and the rules run on the files that a change can reach.
 */
export function checkProjectCached(
  project: Project,
  overlay: Overlay,
  rules: RuleChoice,
  slot: CacheSlot,
  onFileDone: () => void,
): Results<CheckedFile> {
  const store = new Store(slot.place);
  const name = `${slot.name} ${project.key}`;
  const { configured, ...choice } = rules;
  const settings = new Map(project.targets.map((file) => [file, digestOf([configured?.get(file)])]));
  const shared = digestOf([choice, project.folder, project.options, project.references, project.isInferred]);
  const request = digestOf([project, settings]);
  const stored = store.read<Entry>(name);
  const last = stored?.shared === shared ? stored : undefined;
  const probe = new ObservedView(overlay);
  if (last?.request === request && probe.confirms(last.observations)) {
    project.targets.forEach(onFileDone);
    return { ...last.results, observations: [last.observations] };
  }

  const view = new ObservedView(overlay);
  let state: ProgramState | undefined;
  const results = checkProject(project, view, selectRules(rules), onFileDone, (program, compiler) => {
    state = stateOf(program, compiler);
    for (const file of state.files.keys()) view.noteManifestOf(path.dirname(file));
    if (!last?.program || !probe.confirms(settingsAmong(last.observations, last.program))) return new Map();
    const undisturbed = undisturbedFiles(last.program, state, compiler);
    for (const { file } of last.results.notices) undisturbed.delete(file);
    const reusable = last.results.files.filter(
      ({ file }) => undisturbed.has(file) && last.settings.get(file) === settings.get(file),
    );
    return new Map(reusable.map((checked) => [checked.file, checked]));
  });
  const { observations } = view;
  store.write(name, { shared, request, settings, observations, program: state, results } satisfies Entry);
  return { ...results, observations: [observations] };
}

/** What was read of package.json files and of referenced tsconfigs. A change there may reach any file. */
function settingsAmong(observations: Observations, { files }: ProgramState): [string, string][] {
  return [...observations].filter(([question]) =>
    question.startsWith('bytes:')
      ? question.endsWith('.json') && !files.has(question.slice('bytes:'.length))
      : question.startsWith('manifest:') || question.endsWith('/package.json'),
  );
}
