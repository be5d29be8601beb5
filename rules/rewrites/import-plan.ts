import ts from 'typescript';
import { libraryName } from '../compiler/imports.js';
import { type ExistingImports, existingImportsOf, type NameList } from './existing-imports.js';
import { newLineAt, quoted } from './file-style.js';
import { isUnused } from './free-names.js';
import { insertImport } from './import-position.js';
import { type ModuleStyle, moduleStyleOf } from './module-style.js';
import { importsOrphanedBy, withoutOrphans } from './orphaned-imports.js';
import type { Rewrite, TextEdit } from './rewrite.js';
import { isInSerialisedFunction } from './serialised-functions.js';

/** The edits of one rewrite, before anyone has decided to apply them. */
export interface Draft {
  readonly edits: readonly TextEdit[];
  /** The exports that it uses and the file does not import yet. */
  readonly missing: readonly string[];
}

/** Names the library's exports for the rewrites of one file, and writes the one import that they need. */
export class ImportPlan {
  readonly #accepted: Draft[] = [];
  #known: (ExistingImports & { readonly style: ModuleStyle | undefined }) | undefined;

  constructor(
    readonly program: Pick<ts.Program, 'getCompilerOptions'>,
    readonly sourceFile: ts.SourceFile,
  ) {}

  /** The edits of a rewrite, or `undefined` if it needs the library where that is out of reach. Its imports join the plan. */
  editsOf(rewrite: Rewrite): readonly TextEdit[] | undefined {
    const draft = this.draftOf(rewrite);
    if (draft) this.#accepted.push(draft);
    return draft?.edits;
  }

  /** As `editsOf`, but leaves the plan as it is. */
  draftOf(rewrite: Rewrite): Draft | undefined {
    const missing = new Set<string>();
    const used = new Set<string>();
    const edits = rewrite.edits((exportName) => {
      used.add(exportName);
      const { names, namespace, style } = this.#file;
      const imported = names.get(exportName) ?? (namespace && `${namespace}.${exportName}`);
      if (imported) return imported;
      missing.add(exportName);
      return style === 'import-equals' ? `${this.#freshName('contracts')}.${exportName}` : this.#freshName(exportName);
    });
    if (used.size > 0 && edits.some(({ start }) => isInSerialisedFunction(this.sourceFile, start))) return undefined;
    return missing.size > 0 && !this.#file.style ? undefined : { edits, missing: [...missing] };
  }

  /** The edits that import what the drafts need and drop what they free; by default, of every `editsOf` so far. */
  importEdits(drafts: readonly Draft[] = this.#accepted): TextEdit[] {
    const additions = this.#additions([...new Set(drafts.flatMap((draft) => draft.missing))].sort(alphabetically));
    const orphans = importsOrphanedBy(
      this.sourceFile,
      drafts.flatMap(({ edits }) => edits),
    );
    const lists = new Set(orphans.map(({ parent }) => parent));
    return [...lists].reduce((edits, list) => withoutOrphans(list, orphans, edits), additions);
  }

  #additions(missing: readonly string[]): TextEdit[] {
    if (missing.length === 0) return [];
    const { sourceFile } = this;
    const { list, style } = this.#file;
    const source = quoted(sourceFile, libraryName);
    if (style === 'import-equals') {
      return [insertImport(sourceFile, `import ${this.#freshName('contracts')} = require(${source})`)];
    }
    const renames = (list ? ts.isNamedImports(list) : style === 'import') ? ' as ' : ': ';
    const entries = missing.map((name) => {
      const local = this.#freshName(name);
      return local === name ? name : name + renames + local;
    });
    if (list) return extend(list, entries);
    const names = `{ ${entries.join(', ')} }`;
    if (style === 'import') return [insertImport(sourceFile, `import ${names} from ${source}`)];
    const annotation = style === 'typed-require' ? `: typeof import(${source})` : '';
    return [insertImport(sourceFile, `const ${names}${annotation} = require(${source})`)];
  }

  get #file(): ExistingImports & { readonly style: ModuleStyle | undefined } {
    return (this.#known ??= {
      ...existingImportsOf(this.sourceFile),
      style: moduleStyleOf(this.program.getCompilerOptions(), this.sourceFile),
    });
  }

  #freshName(wanted: string): string {
    let name = wanted;
    while (!isUnused(this.sourceFile, name)) name += '_';
    return name;
  }
}

/** Adds entries to `{ … }` in alphabetical position, one a line if the list is written so. */
function extend(list: NameList, entries: readonly string[]): TextEdit[] {
  const elements: readonly (ts.ImportSpecifier | ts.BindingElement)[] = list.elements;
  const insert = (start: number, text: string): TextEdit => ({ start, end: start, text });
  const opening = list.getStart() + 1;
  if (elements.length === 0) return [insert(opening, ` ${entries.join(', ')} `)];
  const [first] = elements;
  const gap = list.getSourceFile().text.slice(opening, first.getStart()).includes('\n') ? newLineAt(first) : ' ';
  // Anywhere else, an entry could part a comment from its name.
  if (/\/[/*]/.test(list.getText())) return entries.map((entry) => insert(opening, `${gap}${entry},`));
  return entries.map((entry) => {
    const next = elements.find(({ name, propertyName = name }) => alphabetically(entry, propertyName.getText()) < 0);
    return next
      ? insert(next.getStart(), `${entry},${gap}`)
      : insert(elements[elements.length - 1].end, `,${gap}${entry}`);
  });
}

function alphabetically(a: string, b: string): number {
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  return first < second ? -1 : first > second ? 1 : 0;
}
