import path from 'node:path';
import ts from 'typescript';
import { scriptOfComponent } from './components.js';
import type { FileView } from './file-view.js';
import { globalFilesOf } from './globals.js';
import { installedFolderOf } from './manifests.js';
import type { Notice } from './notice.js';
import { absolute, foldersUpFrom, isComponent, isInside, isJavaScript } from './paths.js';
import type { Tsconfig } from './tsconfig.js';
import { Tsconfigs } from './tsconfigs.js';

/** Files that one TypeScript program serves. */
export interface Project {
  /** Equal for files that can share a program. */
  readonly key: string;
  readonly folder: string;
  readonly options: ts.CompilerOptions;
  readonly references: readonly ts.ProjectReference[];
  /** What the tsconfig includes. For files that it does not cover, only what may declare globals. */
  readonly fileNames: readonly string[];
  /** No tsconfig covers these files, so they are not known to share globals. */
  readonly isInferred: boolean;
  /** Why the tsconfig could not be used. */
  readonly fault: Notice | undefined;
  /** Each tsconfig that is extended or referenced but absent, with the one that names it. */
  readonly missingConfigs: ReadonlyMap<string, string>;
  /** The files to check or migrate. */
  readonly targets: string[];
  /** The targets that the user named one by one. */
  readonly named: Set<string>;
}

/** Groups files by project, less those that a tsconfig excludes. `files` maps each to the path that the user gave. */
export function projectsOf(files: ReadonlyMap<string, string>, tsconfigs: Tsconfigs, chosen?: Tsconfig): Project[] {
  const projects = new Projects(tsconfigs, chosen);
  const used = new Set<Project>();
  for (const [file, given] of files) {
    if (projects.leavesOut(file, given)) continue;
    const project = projects.of(file);
    project.targets.push(file);
    if (file === given) project.named.add(file);
    used.add(project);
  }
  return [...used];
}

/** The other projects that the tsconfigs in or above these projects' folders reference. They have no targets. */
export function relatedProjects(projects: readonly Project[], view: FileView): Project[] {
  const tsconfigs = new Tsconfigs(view);
  const folders = projects.flatMap(({ folder }) => (folder.includes('/node_modules/') ? [] : foldersUpFrom(folder)));
  const tops = [...new Set(folders)].map((folder) => absolute(folder, 'tsconfig.json')).filter(view.fileExists);
  return [...new Set(tops.flatMap((file) => tsconfigs.reachableFrom(tsconfigs.at(file))))]
    .filter(({ file, fault, fileNames }) => !fault && fileNames.size > 0 && !projects.some(({ key }) => key === file))
    .map((config) => configuredProject(config.file, config, tsconfigs));
}

/** Tells which project a file belongs to. */
export class Projects {
  readonly #byKey = new Map<string, Project>();
  readonly #foldersWithFiles = new Map<Tsconfig, ReadonlySet<string>>();

  constructor(
    readonly tsconfigs: Tsconfigs,
    /** The tsconfig for every file, if the user chose one. */
    readonly chosen?: Tsconfig,
  ) {}

  of(file: string): Project {
    const { tsconfigs } = this;
    const config = this.#configOf(file);
    if (config && !config.fault && !isSolution(config)) {
      // Turning on `allowJs` for the project itself would change the types in its TypeScript files.
      const isForeign = !(config.options.allowJs ?? config.options.checkJs) && holdsJavaScript(file, tsconfigs.view);
      const key = isForeign ? `js:${config.file}` : config.file;
      return this.#project(key, () => configuredProject(key, config, tsconfigs));
    }
    const nodeTypes = installedFolderOf('@types/node', path.dirname(file), tsconfigs.view);
    const key = `defaults:${config?.file ?? ''}:${nodeTypes ?? ''}`;
    return this.#project(key, () => ({
      key,
      folder: nodeTypes ? absolute(nodeTypes, '../../..') : path.dirname(file),
      options: { ...defaultOptions(nodeTypes !== undefined), ...(config && !config.fault && aliasesOf(config)) },
      references: [],
      fileNames: [],
      isInferred: true,
      fault: config?.fault,
      missingConfigs: missingConfigsOf(config, tsconfigs),
      targets: [],
      named: new Set(),
    }));
  }

  /** Whether the file is excluded or is output, and the path that the user gave does not ask for such files. */
  leavesOut(file: string, given: string): boolean {
    const config = this.#configOf(file);
    if (!config || config.fault || config.fileNames.has(file)) return false;
    const { outDir } = config.options;
    const isOutput = (entry: string): boolean => outDir !== undefined && isInside(outDir, entry);
    const isLeftOut = (entry: string): boolean => config.excludes(entry) || (isOutput(entry) && !isOutput(config.file));
    // `tests/**/*` matches what is in the folder, not the folder.
    const isAskedFor = isLeftOut(given) || isLeftOut(`${given}/-`);
    return isLeftOut(file) && !isAskedFor;
  }

  #project(key: string, describe: () => Project): Project {
    let project = this.#byKey.get(key);
    if (!project) this.#byKey.set(key, (project = describe()));
    return project;
  }

  #configOf(file: string): Tsconfig | undefined {
    const { tsconfigs, chosen } = this;
    const config = chosen ? (tsconfigs.ownerAmong(chosen, file) ?? chosen) : tsconfigs.of(file);
    return config && !config.fault && isSolution(config) ? (this.#closestIn(config, file) ?? config) : config;
  }

  /** For a file that none of a solution's projects includes: the one with the nearest files, best with aliases. */
  #closestIn(solution: Tsconfig, file: string): Tsconfig | undefined {
    const configs = this.tsconfigs
      .reachableFrom(solution)
      .filter((config) => config.fileNames.size > 0 && isInside(path.dirname(config.file), file));
    for (const folder of foldersUpFrom(path.dirname(file))) {
      const near = configs.filter((config) => this.#foldersOf(config).has(folder));
      if (near.length > 0) return near.find(({ options }) => options.paths ?? options.baseUrl) ?? near[0];
    }
    return undefined;
  }

  #foldersOf(config: Tsconfig): ReadonlySet<string> {
    let folders = this.#foldersWithFiles.get(config);
    if (!folders) {
      folders = new Set([...new Set([...config.fileNames].map((file) => path.dirname(file)))].flatMap(foldersUpFrom));
      this.#foldersWithFiles.set(config, folders);
    }
    return folders;
  }
}

/** A tsconfig that only lists others says nothing about how to compile. */
function isSolution(config: Tsconfig): boolean {
  return config.fileNames.size === 0 && config.references.length > 0;
}

function holdsJavaScript(file: string, view: FileView): boolean {
  return isComponent(file)
    ? scriptOfComponent(file, view.readFile(file) ?? '').extension === '.js'
    : isJavaScript(file);
}

function configuredProject(key: string, config: Tsconfig, tsconfigs: Tsconfigs): Project {
  const { view } = tsconfigs;
  const folder = path.dirname(config.file);
  const isInferred = key !== config.file;
  // A referenced project that is compiled to one file is a set of global scripts.
  const fileNames = tsconfigs
    .reachableFrom(config)
    .flatMap((other) => (other === config || other.options.outFile ? [...other.fileNames] : []));
  return {
    key,
    folder,
    options: {
      // Without it, TypeScript follows no import to a .jsx or .tsx file.
      jsx: ts.JsxEmit.Preserve,
      ...(config.missing.length > 0 && standInForBase(config.options, folder, view)),
      ...config.options,
      ...(isInferred && { allowJs: true, composite: false, declaration: false, ...currentLibraries }),
    },
    references: config.references,
    fileNames: isInferred ? globalFilesOf({ fileNames }, view) : fileNames,
    isInferred,
    fault: undefined,
    missingConfigs: missingConfigsOf(config, tsconfigs),
    targets: [],
    named: new Set(),
  };
}

function missingConfigsOf(config: Tsconfig | undefined, tsconfigs: Tsconfigs): Map<string, string> {
  if (!config || config.fault) return new Map();
  const reachable = tsconfigs.reachableFrom(config);
  return new Map(
    reachable.flatMap(({ missing, file }) => missing.map((name) => [name, name === file ? config.file : file])),
  );
}

/** The defaults, as far as they cannot contradict what the tsconfig says itself. */
function standInForBase(options: ts.CompilerOptions, folder: string, view: FileView): ts.CompilerOptions {
  const hasNodeTypes = installedFolderOf('@types/node', folder, view) !== undefined;
  const { module, moduleResolution, allowJs: _allowJs, ...rest } = defaultOptions(hasNodeTypes);
  return options.module === undefined ? { module, moduleResolution, ...rest } : rest;
}

function aliasesOf({ options: { paths, pathsBasePath, baseUrl } }: Tsconfig): ts.CompilerOptions {
  return { paths, pathsBasePath, baseUrl };
}

const currentLibraries: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
};

function defaultOptions(hasNodeTypes: boolean): ts.CompilerOptions {
  return {
    ...currentLibraries,
    strict: true,
    allowJs: true,
    // `preserve` also follows `require`; it came with TypeScript 5.4.
    module: ts.ModuleKind.Preserve ?? ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: ts.JsxEmit.Preserve,
    allowImportingTsExtensions: true,
    esModuleInterop: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    types: hasNodeTypes ? ['node'] : [],
  };
}
