import ts from 'typescript';
import { libraryName } from '../imports.js';
import type { FileView } from './file-view.js';
import { ownPackage } from './own-package.js';
import { absolute, isComponent, isDeclarationFile } from './paths.js';
import { hostOf } from './view-host.js';

type Resolution = ts.ResolvedModuleWithFailedLookupLocations;

/** Where TypeScript looks for the types of `./List.vue`. */
const componentTypes = /\.d\.(vue|svelte)\.ts$/;

/** Finds the file behind an import, as TypeScript does, and also components and our own library. */
export class Resolver {
  readonly cache: ts.ModuleResolutionCache;
  readonly #host: ts.ModuleResolutionHost;

  constructor(
    folder: string,
    readonly options: ts.CompilerOptions,
    readonly view: FileView,
  ) {
    const canonical = (name: string): string => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase());
    this.cache = ts.createModuleResolutionCache(folder, canonical, options);
    this.#host = hostOf(view, folder);
  }

  /** A program passes its own host, which knows the sources behind a referenced project's output. */
  resolve(
    specifier: string,
    importer: string,
    mode: ts.ResolutionMode,
    redirect?: ts.ResolvedProjectReference,
    host = this.#host,
  ): Resolution {
    const seeing = isComponent(specifier)
      ? { ...host, fileExists: (file: string) => host.fileExists(file) || this.#componentBehind(file) !== undefined }
      : host;
    const found = ts.resolveModuleName(specifier, importer, this.options, seeing, this.cache, redirect, mode);
    const { resolvedModule } = found;
    if (!resolvedModule) return specifier === libraryName ? ownLibrary() : found;
    const component = this.#componentBehind(resolvedModule.resolvedFileName);
    if (component) return { resolvedModule: { resolvedFileName: component, extension: ts.Extension.Ts } };
    // TypeScript reads no JavaScript under node_modules, even where that is the code being checked.
    const isOwn = specifier.startsWith('.') && importer.includes('/node_modules/') && !isDeclarationFile(importer);
    return isOwn
      ? { resolvedModule: { ...resolvedModule, isExternalLibraryImport: false, packageId: undefined } }
      : found;
  }

  /** The file behind a `/// <reference types>`. */
  resolveTypes(name: string, importer: string): string | undefined {
    const found = ts.resolveTypeReferenceDirective(name, importer, this.options, this.#host);
    return found.resolvedTypeReferenceDirective?.resolvedFileName;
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
    if (isComponent(file)) return ts.ModuleKind.ESNext;
    return ts.getImpliedNodeFormatForFile(file, this.cache.getPackageJsonInfoCache(), this.#host, this.options);
  }

  /** The project's own component for which TypeScript sought these declarations in vain. */
  #componentBehind(types: string): string | undefined {
    if (!componentTypes.test(types) || this.view.fileExists(types)) return undefined;
    const file = types.replace(componentTypes, '.$1');
    const real = this.view.fileExists(file) ? this.view.realPathOf(file) : undefined;
    return real?.includes('/node_modules/') ? undefined : real;
  }
}

function ownLibrary(): Resolution {
  const resolvedFileName = absolute(ownPackage.libraryTypes);
  const extension = isDeclarationFile(resolvedFileName) ? ts.Extension.Dts : ts.Extension.Ts;
  return { resolvedModule: { resolvedFileName, extension, isExternalLibraryImport: true } };
}
