import type ts from 'typescript';
import type { FileView } from './file-view.js';
import { globalFilesOf, mayDeclareGlobals } from './globals.js';
import { ImportGraph } from './import-graph.js';
import { manifestAt } from './manifests.js';
import type { Project } from './projects.js';

/** What decides the types in a program. Plain data. */
export interface ProgramPlan {
  /** Equal for plans that one program can serve. */
  readonly key: string;
  /** With only the options that bear on types. */
  readonly project: Project;
  /** The files that can affect those that do not import them, in the order in which they merge. */
  readonly globals: readonly string[];
  /** Every file that the program may come to load. */
  readonly reached: readonly string[];
}

interface Groundwork {
  readonly graph: ImportGraph;
  /** Equal for projects that can share the graph. */
  readonly shape: string;
  /** What every program of the project holds. */
  readonly roots: Set<string>;
}

/** These bear only on errors and on output. */
const idleOptions = new Set([
  ...['allowUnreachableCode', 'allowUnusedLabels', 'noFallthroughCasesInSwitch', 'forceConsistentCasingInFileNames'],
  ...['composite', 'incremental', 'tsBuildInfoFile', 'declaration', 'declarationMap', 'emitDeclarationOnly', 'noEmit'],
  ...['sourceMap', 'inlineSources', 'removeComments', 'stripInternal', 'importHelpers', 'skipLibCheck', 'plugins'],
  'stableTypeOrdering',
]);

/** These differ in each package of a monorepo. They matter only where a package imports its own output by name. */
const placeOptions = new Set(['configFilePath', 'outDir', 'declarationDir', 'rootDir']);

/** Plans programs for analysis. Projects with the same options share an import graph, and often a program. */
export class Planner {
  readonly #graphs = new Map<string, ImportGraph>();
  readonly #known = new Map<Project, Groundwork>();

  constructor(readonly view: FileView) {}

  graphOf(project: Project): ImportGraph {
    return this.#about(project).graph;
  }

  /** For a program that holds these files of the project. */
  planOf(project: Project, files: Iterable<string>): ProgramPlan {
    const { graph, shape, roots } = this.#about(project);
    const reached = [...graph.reachableFrom([...roots, ...files])];
    const isInstalled = (file: string): number => Number(file.includes('/node_modules/'));
    const globals = reached
      .filter((file) => graph.isGlobal(file))
      .sort((a, b) => isInstalled(a) - isInstalled(b) || (a < b ? -1 : 1));
    return { key: [shape, ...globals].join('\0'), project: graph.project, globals, reached };
  }

  /** Makes later plans read the file again. Returns whether it is now among the global files of a project. */
  forget(file: string): boolean {
    for (const graph of this.#graphs.values()) graph.forget(file);
    if (!mayDeclareGlobals(file, this.view.readFile(file))) return false;
    const owners = [...this.#known].filter(([{ fileNames }]) => fileNames.includes(file));
    for (const [, { roots }] of owners) roots.add(file);
    return owners.length > 0;
  }

  #about(project: Project): Groundwork {
    let about = this.#known.get(project);
    if (!about) {
      const keepsPlace = this.#mayImportOwnOutput(project);
      const entries = Object.entries(project.options)
        .filter(([name]) => !idleOptions.has(name) && (keepsPlace || !placeOptions.has(name)))
        .sort(([a], [b]) => (a < b ? -1 : 1));
      const shape = JSON.stringify([entries, project.references, project.isInferred]);
      const options: ts.CompilerOptions = Object.fromEntries(entries);
      const graph =
        this.#graphs.get(shape) ??
        new ImportGraph({ ...project, options, fileNames: [], targets: [], named: new Set() }, this.view);
      this.#graphs.set(shape, graph);
      const roots = new Set([...globalFilesOf(project, this.view), ...graph.resolver.automaticTypesOf(project)]);
      this.#known.set(project, (about = { graph, shape, roots }));
    }
    return about;
  }

  #mayImportOwnOutput({ folder, options }: Project): boolean {
    const { name = '', imports, exports } = manifestAt(folder, this.view) ?? {};
    return imports !== undefined || (exports !== undefined && !options.paths?.[name]);
  }
}
