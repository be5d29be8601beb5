import ts from 'typescript';
import { libraryName } from '../imports.js';
import type { FileView } from './file-view.js';
import { ownPackage } from './own-package.js';
import { absolute, isComponent, isDeclarationFile, isJavaScript } from './paths.js';
import type { Project } from './projects.js';
import { ReferencedProjects } from './referenced-projects.js';
import { hostOf } from './view-host.js';

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

/** Where TypeScript looks for the types of `./List.vue`. */
const componentTypes = /\.d\.(vue|svelte)\.ts$/;

/** How TypeScript itself looks for a package that replaces a `lib` file. */
const libraryOptions: ts.CompilerOptions = { moduleResolution: ts.ModuleResolutionKind.Node10 };

/** Finds the file behind an import as TypeScript does, and also components, referenced sources and our own library. */
export class Resolver {
  readonly cache: ts.ModuleResolutionCache;
  readonly #options: ts.CompilerOptions;
  readonly #host: ts.ModuleResolutionHost;
  readonly #referenced: ReferencedProjects;
  readonly #caches = new Map<ts.CompilerOptions, ts.ModuleResolutionCache>();

  constructor(
    readonly project: Project,
    readonly view: FileView,
  ) {
    this.#options = project.options;
    this.#referenced = new ReferencedProjects(project.references, view);
    this.#host = {
      ...hostOf(view, project.folder),
      fileExists: (file) => view.fileExists(file) || this.#sourceBehind(file) !== undefined,
      directoryExists: (folder) => view.directoryExists(folder) || this.#referenced.mayMake(folder),
    };
    this.cache = this.#cacheFor(this.#options);
  }

  resolve(specifier: string, importer: string, mode: ts.ResolutionMode): Resolution {
    const options = this.#referenced.ownerOf(importer)?.options ?? this.#options;
    const found = ts.resolveModuleName(
      specifier,
      importer,
      options,
      this.#host,
      this.#cacheFor(options),
      undefined,
      mode,
    );
    const { resolvedModule } = found;
    if (!resolvedModule) return specifier === libraryName ? ownLibrary() : found;
    const source = this.#sourceBehind(resolvedModule.resolvedFileName);
    if (source) return { resolvedModule: { resolvedFileName: source, extension: ts.Extension.Ts } };
    // TypeScript reads no JavaScript under node_modules, even where that is the code being checked.
    const isOwn = specifier.startsWith('.') && importer.includes('/node_modules/') && !isDeclarationFile(importer);
    return isOwn
      ? { resolvedModule: { ...resolvedModule, isExternalLibraryImport: false, packageId: undefined } }
      : found;
  }

  /** The resolved file, if a program would load it. */
  fileToLoad(resolution: Resolution): string | undefined {
    const { allowJs, checkJs, maxNodeModuleJsDepth = 0 } = this.#options;
    const file = resolution.resolvedModule?.resolvedFileName;
    if (file === undefined || !isJavaScript(file)) return file;
    return (allowJs ?? checkJs) && (maxNodeModuleJsDepth > 0 || !isInstalledJavaScript(resolution)) ? file : undefined;
  }

  /** The file behind a `/// <reference types>`, or behind an entry of `types`. */
  resolveTypes(name: string, importer: string, mode?: ts.ResolutionMode, options = this.#options): string | undefined {
    const found = ts.resolveTypeReferenceDirective(name, importer, options, this.#host, undefined, undefined, mode);
    return found.resolvedTypeReferenceDirective?.resolvedFileName;
  }

  /** The package that replaces a `lib` file. Each new program would search for every one again. */
  resolveLibrary(name: string, importer: string): Resolution {
    return ts.resolveModuleName(name, importer, libraryOptions, this.#host, this.#cacheFor(libraryOptions));
  }

  /** The packages of types that a project loads without an import. */
  automaticTypesOf({ options, folder }: Project): string[] {
    const host = hostOf(this.view, folder);
    return ts
      .getAutomaticTypeDirectiveNames(options, host)
      .flatMap((name) => this.resolveTypes(name, absolute(folder, 'types.ts'), undefined, options) ?? []);
  }

  /** The declarations of `defineProps`, `$state` and the like, which a component uses without an import. */
  macrosOf(file: string): string | undefined {
    if (!isComponent(file)) return undefined;
    const framework = file.slice(file.lastIndexOf('.') + 1);
    const found = this.resolve(framework, file, ts.ModuleKind.ESNext).resolvedModule?.resolvedFileName;
    return found !== undefined && isDeclarationFile(found) ? found : undefined;
  }

  /** Whether the file is an ES module or CommonJS, where the options make that matter. */
  formatOf(file: string): ts.ResolutionMode {
    return ts.getImpliedNodeFormatForFile(file, this.cache.getPackageJsonInfoCache(), this.#host, this.#options);
  }

  #cacheFor(options: ts.CompilerOptions): ts.ModuleResolutionCache {
    let cache = this.#caches.get(options);
    if (!cache) {
      const canonical = (name: string): string => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase());
      const manifests = this.#caches.get(this.#options)?.getPackageJsonInfoCache();
      cache = ts.createModuleResolutionCache(this.project.folder, canonical, options, manifests);
      this.#caches.set(options, cache);
    }
    return cache;
  }

  /** The source that stands in for declarations: a referenced project's, or a component of the project's own. */
  #sourceBehind(types: string): string | undefined {
    if (!componentTypes.test(types)) return this.#referenced.sourceBehind(types);
    const file = types.replace(componentTypes, '.$1');
    const real = this.view.fileExists(file) && !this.view.fileExists(types) ? this.view.realPathOf(file) : undefined;
    return real?.includes('/node_modules/') ? undefined : real;
  }
}

export function isInstalledJavaScript({ resolvedModule }: Resolution): boolean {
  const file = resolvedModule?.isExternalLibraryImport ? resolvedModule.resolvedFileName : '';
  return isJavaScript(file) && file.includes('/node_modules/');
}

function ownLibrary(): Resolution {
  const resolvedFileName = absolute(ownPackage.libraryTypes);
  const extension = isDeclarationFile(resolvedFileName) ? ts.Extension.Dts : ts.Extension.Ts;
  return { resolvedModule: { resolvedFileName, extension, isExternalLibraryImport: true } };
}
