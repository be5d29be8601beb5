import path from 'node:path';
import ts from 'typescript';
import type { FileView } from './file-view.js';
import { absolute, isDeclarationFile } from './paths.js';
import type { Project } from './projects.js';
import { isInstalledJavaScript, Resolver } from './resolver.js';
import { type Scan, scan } from './scanning.js';

/** The graphs of several projects read each file once. */
const scans = new WeakMap<FileView, Map<string, Scan>>();

/** Which files a project's files import, found without parsing them. */
export class ImportGraph {
  readonly resolver: Resolver;
  readonly #imports = new Map<string, readonly string[]>();
  /** The JavaScript of packages, which a jsconfig admits. It is vast, and declares nothing for others. */
  readonly #leaves = new Set<string>();
  readonly #scans: Map<string, Scan>;

  constructor(
    readonly project: Project,
    readonly view: FileView,
  ) {
    this.resolver = new Resolver(project, view);
    scans.set(view, (this.#scans = scans.get(view) ?? new Map<string, Scan>()));
  }

  importsOf(file: string): readonly string[] {
    let imports = this.#imports.get(file);
    if (!imports) this.#imports.set(file, (imports = this.#follow(file)));
    return imports;
  }

  /** The files and all that they import, directly or through others. */
  reachableFrom(files: Iterable<string>): Set<string> {
    const reached = new Set(files);
    for (const file of reached) for (const imported of this.importsOf(file)) reached.add(imported);
    return reached;
  }

  /** Whether the file, once in a program, can affect those that do not import it. Errs towards yes. */
  isGlobal(file: string): boolean {
    if (this.#leaves.has(file)) return false;
    const { augments, isScript } = this.#scanOf(file);
    return augments || (isScript && (isDeclarationFile(file) || !this.project.isInferred));
  }

  /** Makes the graph read the file again. */
  forget(file: string): void {
    this.#imports.delete(file);
    this.#scans.delete(file);
  }

  #scanOf(file: string): Scan {
    let scanned = this.#scans.get(file);
    if (!scanned) this.#scans.set(file, (scanned = scan(file, this.view.readFile(file) ?? '')));
    return scanned;
  }

  #follow(file: string): string[] {
    const { resolver } = this;
    if (this.#leaves.has(file)) return [];
    const { imports, references } = this.#scanOf(file);
    const found = new Set([resolver.macrosOf(file)]);
    const modes = {
      static: resolver.formatOf(file),
      dynamic: ts.ModuleKind.ESNext,
      require: ts.ModuleKind.CommonJS,
    } as const;
    for (const { specifier, form } of imports) {
      const resolution = resolver.resolve(specifier, file, modes[form]);
      const imported = resolver.fileToLoad(resolution);
      found.add(imported);
      if (imported && isInstalledJavaScript(resolution)) this.#leaves.add(imported);
    }
    for (const { kind, name } of references) {
      if (kind === 'types') found.add(resolver.resolveTypes(name, file, modes.static));
      if (kind === 'path') found.add(this.#referencedFile(absolute(path.dirname(file), name)));
    }
    const runtime = /\.[jt]sx$/.test(file) ? jsxRuntimeOf(this.project.options) : undefined;
    if (runtime) found.add(resolver.fileToLoad(resolver.resolve(runtime, file, modes.static)));
    return [...found].filter((imported) => imported !== undefined);
  }

  #referencedFile(given: string): string | undefined {
    return ['', '.ts', '.tsx', '.d.ts'].map((extension) => given + extension).find(this.view.fileExists);
  }
}

/** The module that each JSX file imports without saying so. */
function jsxRuntimeOf({ jsx, jsxImportSource }: ts.CompilerOptions): string | undefined {
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev || jsxImportSource !== undefined;
  const module = jsx === ts.JsxEmit.ReactJSXDev ? 'jsx-dev-runtime' : 'jsx-runtime';
  return isAutomatic ? `${jsxImportSource ?? 'react'}/${module}` : undefined;
}
