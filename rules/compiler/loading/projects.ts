import path from 'node:path';
import ts from 'typescript';
import type { FileView } from './file-view.js';
import { absolute, foldersUpFrom, isInside, isJavaScript } from './paths.js';
import type { Notice } from './notice.js';
import { mayDeclareGlobals } from './globals.js';
import { type Tsconfig, Tsconfigs } from './tsconfigs.js';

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
  /** The files to check or migrate. */
  readonly targets: string[];
}

/** Groups files by project. `files` maps each to the path that the user gave for it. */
export function projectsOf(files: ReadonlyMap<string, string>, tsconfigs: Tsconfigs, chosen?: Tsconfig): Project[] {
  const projects = new Map<string, Project>();
  for (const [file, given] of files) {
    const config = chosen ? (tsconfigs.ownerAmong(chosen, file) ?? chosen) : tsconfigs.of(file);
    const outDir = config?.options.outDir;
    const isOutput = outDir && isInside(outDir, file) && !isInside(outDir, given) && !isInside(outDir, config.file);
    if (isOutput && !config.fileNames.has(file)) continue;
    const key = keyOf(file, config);
    let project = projects.get(key);
    if (!project) projects.set(key, (project = describe(key, file, config, tsconfigs)));
    project.targets.push(file);
  }
  return [...projects.values()];
}

/** The other projects that the tsconfigs in or above these projects' folders reference. They have no targets. */
export function relatedProjects(projects: readonly Project[], view: FileView): Project[] {
  const tsconfigs = new Tsconfigs(view);
  const folders = projects.flatMap(({ folder }) => (folder.includes('/node_modules/') ? [] : foldersUpFrom(folder)));
  const tops = [...new Set(folders)].map((folder) => absolute(folder, 'tsconfig.json')).filter(view.fileExists);
  return [...new Set(tops.flatMap((file) => tsconfigs.reachableFrom(tsconfigs.at(file))))]
    .filter(({ file, fault, fileNames }) => !fault && fileNames.size > 0 && !projects.some(({ key }) => key === file))
    .map((config) => describe(config.file, config.file, config, tsconfigs));
}

function keyOf(file: string, config: Tsconfig | undefined): string {
  if (config?.fault) return `broken:${config.file}`;
  if (!config || isSolution(config)) return 'defaults';
  // Turning on `allowJs` for the project itself would change the types in its TypeScript files.
  return isJavaScript(file) && !(config.options.allowJs ?? config.options.checkJs) ? `js:${config.file}` : config.file;
}

/** A tsconfig that only lists others says nothing about how to compile. */
function isSolution(config: Tsconfig): boolean {
  return config.fileNames.size === 0 && config.references.length > 0;
}

function describe(key: string, file: string, config: Tsconfig | undefined, tsconfigs: Tsconfigs): Project {
  if (!config || config.fault || isSolution(config)) {
    const folder = path.dirname(file);
    const options = defaultOptions(folder, tsconfigs);
    return { key, folder, options, references: [], fileNames: [], isInferred: true, fault: config?.fault, targets: [] };
  }
  const isInferred = key !== config.file;
  const forJavaScript = { allowJs: true, composite: false, declaration: false, ...currentLibraries() };
  return {
    key,
    folder: path.dirname(config.file),
    options: isInferred ? { ...config.options, ...forJavaScript } : config.options,
    references: config.references,
    fileNames: [...config.fileNames].filter(
      (name) => !isInferred || mayDeclareGlobals(name, tsconfigs.view.readFile(name)),
    ),
    isInferred,
    fault: undefined,
    targets: [],
  };
}

function defaultOptions(folder: string, { view }: Tsconfigs): ts.CompilerOptions {
  const hasNodeTypes = foldersUpFrom(folder).some((above) =>
    view.directoryExists(absolute(above, 'node_modules/@types/node')),
  );
  return {
    ...currentLibraries(),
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

function currentLibraries(): ts.CompilerOptions {
  return { target: ts.ScriptTarget.ESNext, lib: ['lib.esnext.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'] };
}
