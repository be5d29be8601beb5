import path from 'node:path';
import ts from 'typescript';
import type { FileView } from './file-view.js';
import { globalFilesOf } from './globals.js';
import { absolute } from './paths.js';
import type { Project } from './projects.js';
import { Resolver } from './resolver.js';

const space = String.raw`(?:\s|/\*[^]*?\*/|//.*\n)*`;
const specifiers = new RegExp(
  String.raw`\b(from|import|require|module)${space}(\(${space})?["'\`]([^"'\`\n]+)["'\`]`,
  'g',
);
const references = /<reference\s+(path|types)\s*=\s*["']([^"']+)/g;

/** Which files a project's files import, found without parsing them. What only looks like an import counts too. */
export class ImportGraph {
  readonly #resolver: Resolver;
  readonly #imports = new Map<string, readonly string[]>();

  constructor(
    readonly project: Project,
    readonly view: FileView,
  ) {
    this.#resolver = new Resolver(project.folder, project.options, view);
  }

  importsOf(file: string): readonly string[] {
    let imports = this.#imports.get(file);
    if (!imports) this.#imports.set(file, (imports = this.#scan(file)));
    return imports;
  }

  /** The files and all that they import, directly or through others. */
  reachableFrom(files: Iterable<string>): Set<string> {
    const reached = new Set(files);
    for (const file of reached) for (const imported of this.importsOf(file)) reached.add(imported);
    return reached;
  }

  /** The project's own files that can affect those that do not import them. */
  globalFiles(): string[] {
    return globalFilesOf(this.project, this.view);
  }

  #scan(file: string): string[] {
    const resolver = this.#resolver;
    const text = file.endsWith('.json') ? '' : (this.view.readFile(file) ?? '');
    const found = new Set([resolver.macrosOf(file)]);
    const format = resolver.formatOf(file);
    for (const [, keyword, call, specifier] of text.matchAll(specifiers)) {
      const mode = keyword === 'require' ? ts.ModuleKind.CommonJS : call ? ts.ModuleKind.ESNext : format;
      found.add(resolver.resolve(specifier, file, mode).resolvedModule?.resolvedFileName);
    }
    for (const [, kind, name] of text.matchAll(references)) {
      found.add(kind === 'path' ? absolute(path.dirname(file), name) : resolver.resolveTypes(name, file));
    }
    return [...found].filter((imported) => imported !== undefined);
  }
}
