import ts from 'typescript';
import type { FileView } from '../../../rules/compiler/loading/file-view.js';
import { ImportGraph } from '../../../rules/compiler/loading/import-graph.js';
import type { Projects } from '../../../rules/compiler/loading/projects.js';
import { groupBy } from '../pairing.js';
import { type Part, partsIn } from './module-parts.js';

interface Scope {
  readonly files: readonly string[];
  readonly graph: ImportGraph;
}

/** Who imports what among a repository's files. It reads and parses a file only when asked. */
export class ModuleIndex {
  readonly #parts = new Map<string, Part[]>();
  readonly #texts = new Map<string, string>();
  #known: Map<string, Scope> | undefined;

  constructor(
    readonly files: readonly string[],
    readonly view: FileView,
    readonly projects: Projects,
  ) {}

  partsOf(file: string): Part[] {
    if (!this.#parts.has(file)) this.#parts.set(file, partsIn(file, this.view));
    return this.#parts.get(file)!;
  }

  /** The files that import this one, among those whose text `mayUse` accepts. Resolving imports costs far more than that. */
  importersOf(imported: string, mayUse: (text: string) => boolean): string[] {
    return this.files.filter((file) => {
      if (!this.#texts.has(file)) this.#texts.set(file, this.view.readFile(file) ?? '');
      return mayUse(this.#texts.get(file)!) && this.#scopes.get(file)!.graph.importsOf(file).includes(imported);
    });
  }

  leadsTo(importer: string, specifier: string, imported: string): boolean {
    const { resolver } = this.#scopes.get(importer)!.graph;
    const modes = [resolver.formatOf(importer), ts.ModuleKind.CommonJS, ts.ModuleKind.ESNext] as const;
    return modes.some(
      (mode) => resolver.resolve(specifier, importer, mode).resolvedModule?.resolvedFileName === imported,
    );
  }

  /** The files that see this one's global declarations. */
  sharersOf(file: string): string[] {
    return [...new Set(this.#scopes.values())].flatMap(({ files, graph }) =>
      graph.project.fileNames.includes(file) ? files : [],
    );
  }

  get #scopes(): Map<string, Scope> {
    return (this.#known ??= new Map(
      [...groupBy(this.files, (file) => this.projects.of(file))].flatMap(([project, files]) => {
        const scope = { files, graph: new ImportGraph(project, this.view) };
        return files.map((file) => [file, scope] as const);
      }),
    ));
  }
}
