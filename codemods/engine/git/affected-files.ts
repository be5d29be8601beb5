import path from 'node:path';
import { FileView } from '../../../rules/compiler/loading/file-view.js';
import { isComponent, isDeclarationFile, isInside, isSourceFile } from '../../../rules/compiler/loading/paths.js';
import type { Projects } from '../../../rules/compiler/loading/projects.js';
import { ModuleIndex } from './module-index.js';
import { everything, type Part, partsIn } from './module-parts.js';

export interface ChangeSet {
  readonly changed: readonly string[];
  readonly before: FileView;
  readonly after: FileView;
  /** The files that may import the changed ones. */
  readonly tracked: readonly string[];
}

/**
 * The files in which a change may cause a finding. In most applications nearly every file imports every other in the
 * end, so the change is followed by name: once as a change of types, and once as a change of what values do.
 */
export function filesAffectedBy(changes: ChangeSet, projectsIn: (view: FileView) => Projects): Set<string> {
  const { changed, before, after } = changes;
  // An import of a deleted file must still lead to it.
  const deleted = changed.filter((file) => !after.fileExists(file) && before.fileExists(file));
  const view = new FileView(
    new Map([...after.overlay, ...deleted.map((file) => [file, before.bytesOf(file)] as const)]),
  );
  const tracked = [...changes.tracked, ...deleted].filter(holdsCode);
  const index = new ModuleIndex(tracked, view, projectsIn(view));
  const affected = new Set<string>();
  const [types, values] = [new Spread('types', index, affected), new Spread('values', index, affected)];
  for (const file of changed) {
    if (/^[jt]sconfig\b.*\.json$/.test(path.basename(file))) {
      for (const other of tracked) if (isInside(path.dirname(file), other)) affected.add(other);
    } else if (!holdsCode(file)) types.passOn(file, [everything]);
    else {
      const [old, now] = [before, after].map((side) => partsIn(file, side));
      const all = [...old, ...now];
      const [oldTexts, texts] = [old, now].map((parts) => new Set(parts.map(({ text }) => text)));
      const edited = all.filter(({ text }) => !oldTexts.has(text) || !texts.has(text));
      const pieces = new Set(now.flatMap((part) => part.pieces));
      const oldNames = new Set(old.flatMap(namesOf));
      const retyped = edited.filter(
        (part) => part.pieces.some((piece) => !pieces.has(piece)) || namesOf(part).some((name) => !oldNames.has(name)),
      );
      types.taint(file, all, retyped);
      values.taint(file, all, [...closureOf(all, edited, 'mentions')]);
    }
  }
  types.run();
  values.run();
  return affected;
}

function holdsCode(file: string): boolean {
  return isSourceFile(file) || isDeclarationFile(file);
}

function namesOf({ declares, exports }: Part): string[] {
  return [...declares, ...exports];
}

/** The seeds, and each part that names what one of those declares. */
function closureOf(parts: readonly Part[], seeds: readonly Part[], by: 'mentions' | 'types' | 'values'): Set<Part> {
  const reached = new Set(seeds);
  for (const { declares } of reached) {
    for (const part of parts) if (declares.some((name) => part[by].has(name))) reached.add(part);
  }
  return reached;
}

/** Carries a change from exports to imports. */
class Spread {
  /** For each file, the exports that may differ. */
  readonly #differing = new Map<string, Set<string>>();
  readonly #pending = new Set<string>();

  constructor(
    readonly by: 'types' | 'values',
    readonly index: ModuleIndex,
    readonly affected: Set<string>,
  ) {}

  /** Notes that these parts of a file differ. `incoming` is what an `export *` among them forwards. */
  taint(file: string, parts: readonly Part[], seeds: readonly Part[], incoming?: ReadonlySet<string>): void {
    const tainted = [...closureOf(parts, seeds, this.by)];
    // A file that only passes names on has no code for a finding.
    if (tainted.some(({ declares }) => declares.length > 0)) this.affected.add(file);
    this.passOn(
      file,
      tainted.flatMap((part) => (part.forwards && incoming ? [...incoming] : part.exports)),
    );
    const isScript =
      !isComponent(file) && !parts.some(({ text }) => /^(import|export)\b|\brequire\(|\bmodule\.exports\b/m.test(text));
    const isGlobal = (part: Part): boolean => isScript || /^declare\s+(global|module)\b/m.test(part.text);
    if (tainted.some(isGlobal)) for (const other of this.index.sharersOf(file)) this.affected.add(other);
  }

  passOn(file: string, names: readonly string[]): void {
    const known = this.#differing.get(file) ?? new Set();
    if (names.every((name) => known.has(name))) return;
    this.#differing.set(file, new Set([...known, ...names]));
    this.#pending.add(file);
  }

  run(): void {
    const { index } = this;
    for (const imported of this.#pending) {
      this.#pending.delete(imported);
      const names = this.#differing.get(imported)!;
      for (const file of index.importersOf(imported, mayUse(imported, names))) {
        const takes = ({ specifier, name }: Part['imports'][number]): boolean =>
          (name === everything || names.has(name) || names.has(everything)) && index.leadsTo(file, specifier, imported);
        const parts = index.partsOf(file);
        this.taint(
          file,
          parts,
          parts.filter(({ imports }) => imports.some(takes)),
          names,
        );
      }
    }
  }
}

/** Whether a text could take one of these exports: it spells the name, or takes a module whole. */
function mayUse(file: string, names: ReadonlySet<string>): (text: string) => boolean {
  if (!holdsCode(file)) return (text) => text.includes(`/${path.parse(file).name}`);
  if (names.has(everything) || names.has('default')) return () => true;
  const takesAll = /\*\s*(as|from)\b|\b(require|import)\s*\(/;
  return (text) => takesAll.test(text) || [...names].some((name) => text.includes(name));
}
