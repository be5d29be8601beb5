import path from 'node:path';
import ts from 'typescript';
import { scriptOfComponent } from '../../../rules/compiler/loading/components.js';
import { FileView } from '../../../rules/compiler/loading/file-view.js';
import { ImportGraph } from '../../../rules/compiler/loading/import-graph.js';
import { isComponent, isDeclarationFile, isInside, isSourceFile } from '../../../rules/compiler/loading/paths.js';
import type { Projects } from '../../../rules/compiler/loading/projects.js';
import { Resolver } from '../../../rules/compiler/loading/resolver.js';
import { groupBy } from '../pairing.js';
import { everything, type Part, partsOf } from './module-parts.js';

export interface ChangeSet {
  readonly changed: readonly string[];
  readonly before: FileView;
  readonly after: FileView;
  /** The files that may import the changed ones. */
  readonly tracked: readonly string[];
}

/**
 * The files whose findings a change may alter. The change is followed by name, from the declarations that differ to all
 * that mention them, since in most applications nearly every file imports every other in the end.
 */
export function filesAffectedBy(changes: ChangeSet, projectsIn: (view: FileView) => Projects): Set<string> {
  const { changed, before, after } = changes;
  // An import of a deleted file must still lead to it.
  const deleted = changed.filter((file) => !after.fileExists(file) && before.fileExists(file));
  const view = new FileView(
    new Map([...after.overlay, ...deleted.map((file) => [file, before.bytesOf(file)] as const)]),
  );
  const tracked = [...changes.tracked, ...deleted].filter((file) => isSourceFile(file) || isDeclarationFile(file));
  const spread = new Spread(tracked, view, projectsIn(view));
  for (const file of changed) {
    if (/^[jt]sconfig\b.*\.json$/.test(path.basename(file))) {
      for (const other of tracked) if (isInside(path.dirname(file), other)) spread.affected.add(other);
    } else if (/\.json[cl]?$/.test(file)) spread.passOn(file, new Set([everything]));
    else {
      const [old, now] = [before, after].map((side) => partsIn(file, side));
      const [oldTexts, texts] = [old, now].map((parts) => new Set(parts.map(({ text }) => text)));
      const removed = old.filter(({ text }) => !texts.has(text));
      spread.taint(file, [...now, ...removed], [...removed, ...now.filter(({ text }) => !oldTexts.has(text))]);
    }
  }
  spread.run();
  return spread.affected;
}

function partsIn(file: string, view: FileView): Part[] {
  const text = view.readFile(file) ?? '';
  if (!isComponent(file)) return partsOf(file, text);
  const script = scriptOfComponent(file, text);
  // All of a component's script makes up its default export.
  return partsOf(file + script.extension, script.text).map((part) => ({
    ...part,
    exports: [...part.exports, 'default'],
  }));
}

class Spread {
  readonly affected = new Set<string>();
  /** For each file, the exports that may differ. */
  readonly #differing = new Map<string, Set<string>>();
  readonly #pending = new Set<string>();
  readonly #parts = new Map<string, Part[]>();
  readonly #scopes = new Map<
    string,
    { files: string[]; graph: ImportGraph; resolver: Resolver; globals: Set<string> }
  >();

  constructor(
    readonly tracked: readonly string[],
    readonly view: FileView,
    projects: Projects,
  ) {
    for (const [project, files] of groupBy(tracked, (file) => projects.of(file))) {
      const graph = new ImportGraph(project, view);
      const resolver = new Resolver(project.folder, project.options, view);
      const scope = { files, graph, resolver, globals: new Set(graph.globalFiles()) };
      for (const file of files) this.#scopes.set(file, scope);
    }
  }

  /** Notes that these parts of a file differ, and with them every part that mentions what they declare. */
  taint(file: string, parts: readonly Part[], seeds: readonly Part[], forwarded?: ReadonlySet<string>): void {
    if (seeds.length === 0) return;
    this.affected.add(file);
    const tainted = new Set(seeds);
    for (const { declares } of tainted) {
      for (const part of parts) if (declares.some((name) => part.mentions.has(name))) tainted.add(part);
    }
    this.passOn(
      file,
      new Set([...tainted].flatMap((part) => (part.forwards && forwarded ? [...forwarded] : part.exports))),
    );
    const isModule = parts.some(({ text }) => /^(import|export)\b/m.test(text));
    if (isModule && ![...tainted].some(({ text }) => /\bdeclare\s+(global|module)\b/.test(text))) return;
    for (const { files, globals } of new Set(this.#scopes.values())) {
      if (globals.has(file)) for (const other of files) this.affected.add(other);
    }
  }

  passOn(file: string, names: ReadonlySet<string>): void {
    const known = this.#differing.get(file) ?? new Set();
    if ([...names].every((name) => known.has(name))) return;
    this.#differing.set(file, new Set([...known, ...names]));
    this.#pending.add(file);
  }

  run(): void {
    if (this.#pending.size === 0) return;
    const edges = [...this.#scopes].flatMap(([file, { graph }]) =>
      graph.importsOf(file).map((imported) => ({ file, imported })),
    );
    const importers = groupBy(edges, ({ imported }) => imported);
    for (const imported of this.#pending) {
      this.#pending.delete(imported);
      for (const { file } of importers.get(imported) ?? []) this.#follow(file, imported);
    }
  }

  #follow(file: string, imported: string): void {
    const names = this.#differing.get(imported)!;
    const { resolver } = this.#scopes.get(file)!;
    const parts = this.#parts.get(file) ?? partsIn(file, this.view);
    this.#parts.set(file, parts);
    const modes = [resolver.formatOf(file), ts.ModuleKind.CommonJS, ts.ModuleKind.ESNext] as const;
    const takes = ({ specifier, name }: Part['imports'][number]): boolean =>
      (name === everything || names.has(name) || names.has(everything)) &&
      modes.some((mode) => resolver.resolve(specifier, file, mode).resolvedModule?.resolvedFileName === imported);
    this.taint(
      file,
      parts,
      parts.filter(({ imports }) => imports.some(takes)),
      names,
    );
  }
}
