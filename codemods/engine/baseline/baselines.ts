import path from 'node:path';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { absolute } from '../../../rules/compiler/loading/paths.js';
import { parentInProject } from '../git/repository-root.js';
import { groupBy } from '../pairing.js';
import type { CheckedFile, Message } from '../results.js';
import { Baseline, type Coverage, type Written } from './baseline.js';
import { baselineName } from './format.js';

/** How many findings the baselines hid, and how many of their records have no finding any more. */
export interface BaselineCounts {
  readonly recorded: number;
  readonly gone: number;
}

/** Finds the baseline of each file: the nearest one. Each is read once. */
export class Baselines {
  readonly #nearest = new Map<string, Baseline | undefined>();

  constructor(readonly view: FileView) {}

  nearest(folder: string): Baseline | undefined {
    if (!this.#nearest.has(folder)) {
      const file = absolute(folder, baselineName);
      const parent = parentInProject(folder);
      const above = (): Baseline | undefined => (parent === undefined ? undefined : this.nearest(parent));
      this.#nearest.set(folder, this.view.fileExists(file) ? new Baseline(file, this.view) : above());
    }
    return this.#nearest.get(folder);
  }

  /** Adds the findings that are recorded to `hidden`. */
  hideRecorded({ files, rules }: Coverage, hidden: Set<Message>): BaselineCounts {
    const counts = { recorded: 0, gone: 0 };
    for (const [baseline, own] of this.#group(files)) {
      const { recorded = [], gone = 0 } = baseline?.match({ files: own, rules }, hidden) ?? {};
      for (const message of recorded) hidden.add(message);
      counts.recorded += recorded.length;
      counts.gone += gone;
    }
    return counts;
  }

  /** Records the findings in each file's baseline. Files that have none get one in `home`, as does a run without files. */
  update({ files, rules }: Coverage, home: string): Written[] {
    const groups = this.#group(files);
    if (groups.size === 0) groups.set(this.nearest(home), []);
    return [...groups].map(([baseline = this.#firstIn(home), own]) => baseline.update({ files: own, rules }));
  }

  /** Writes a first baseline for the files that have none, and leaves the others as they are. */
  create(files: readonly CheckedFile[], home: string): Written {
    return this.#firstIn(home).update({ files: this.#group(files).get(undefined) ?? [], rules: undefined });
  }

  #firstIn(folder: string): Baseline {
    return new Baseline(absolute(folder, baselineName), this.view);
  }

  #group(files: readonly CheckedFile[]): Map<Baseline | undefined, CheckedFile[]> {
    return groupBy(files, ({ file }) => this.nearest(path.dirname(file)));
  }
}
