import ts from 'typescript';
import { libraryName } from '../compiler/imports.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { applyEdits } from './edits.js';
import { type Binding, type ExistingImports, existingImportsOf, type NameList } from './existing-imports.js';
import { braced, newLineAt, quoted } from './file-style.js';
import { isFreeAtTop, isInMarkup, isUnused, scopesShadowing } from './free-names.js';
import { insertImport } from './import-position.js';
import { inFileStyle } from './in-file-style.js';
import { type ModuleStyle, moduleStyleOf } from './module-style.js';
import { importsOrphanedBy, withoutOrphans } from './orphaned-imports.js';
import type { Rewrite, TextEdit } from './rewrite.js';

/** The edits of one rewrite, before anyone has decided to apply them. */
export interface Draft {
  readonly edits: readonly TextEdit[];
  readonly usesLibrary: boolean;
  /** The exports that it uses and the file does not import yet. */
  readonly missing: readonly Binding[];
}

/** What to call an export whose own name is taken. */
const synonyms: Readonly<Record<string, string | undefined>> = {
  by: 'comparing',
  max: 'maximum',
  min: 'minimum',
  natural: 'naturalOrder',
  reversed: 'reversedOrder',
  sum: 'sumAll',
};

const markerOf = (exportName: string): string => `$library$${exportName}`;

/** Names the library's exports for the rewrites of one file, and writes the one import that they need. */
export class ImportPlan {
  readonly #accepted: Draft[] = [];
  #known: (ExistingImports & { readonly style: ModuleStyle | undefined }) | undefined;

  constructor(
    readonly program: Pick<ts.Program, 'getCompilerOptions'>,
    readonly sourceFile: ts.SourceFile,
    /** Names that some rewrite needs anyway. The others take them too, so that no export is imported twice. */
    readonly renamed: readonly Binding[] = [],
  ) {}

  /** The edits of a rewrite, or `undefined` if it needs the library and the file cannot import. Its imports join the plan. */
  editsOf(rewrite: Rewrite): readonly TextEdit[] | undefined {
    const draft = this.draftOf(rewrite);
    if (draft) this.#accepted.push(draft);
    return draft?.edits;
  }

  /** As `editsOf`, but leaves the plan as it is. */
  draftOf(rewrite: Pick<Rewrite, 'edits'>): Draft | undefined {
    const missing: Binding[] = [];
    let usesLibrary = false;
    let marked: ts.SourceFile | undefined;
    const rewritten = (): ts.SourceFile => (marked ??= this.#marked(rewrite));
    const edits = rewrite.edits((name) => {
      usesLibrary = true;
      const { bindings, namespaces, style } = this.#file;
      const isInSight = (local: string): boolean =>
        scopesShadowing(this.sourceFile, local).length === 0 ||
        scopesShadowing(rewritten(), local).every((scope) => identifiersNamed(scope, markerOf(name)).length === 0);
      const imported = bindings.find((binding) => binding.name === name && isInSight(binding.local));
      if (imported) return imported.local;
      const namespace = namespaces.find(isInSight);
      if (namespace) return `${namespace}.${name}`;

      const isFree = (local: string): boolean =>
        !isInMarkup(this.sourceFile, local) &&
        (isUnused(this.sourceFile, local) || (isFreeAtTop(rewritten(), local) && isInSight(local)));
      const wanted = style === 'import-equals' ? 'contracts' : name;
      const shared = this.renamed.filter((binding) => binding.name === name).map((binding) => binding.local);
      let local = [...shared, wanted, synonyms[wanted] ?? wanted].find(isFree) ?? `${wanted}_`;
      while (!isFree(local)) local += '_';
      missing.push({ name, local });
      return style === 'import-equals' ? `${local}.${name}` : local;
    });
    if (missing.length > 0 && !this.#file.style) return undefined;
    return { edits: inFileStyle(this.sourceFile, edits), usesLibrary, missing };
  }

  /** All that it takes to apply these drafts. */
  editsWithImports(...drafts: readonly Draft[]): TextEdit[] {
    return [...this.importEdits(drafts), ...drafts.flatMap(({ edits }) => edits)];
  }

  /** The edits that import what the drafts need and drop what they free; by default, of every `editsOf` so far. */
  importEdits(drafts: readonly Draft[] = this.#accepted): TextEdit[] {
    const missing = new Map(drafts.flatMap((draft) => draft.missing).map((binding) => [binding.local, binding]));
    const additions = this.#additions([...missing.values()].sort((a, b) => alphabetically(a.name, b.name)));
    const orphans = importsOrphanedBy(
      this.sourceFile,
      drafts.flatMap(({ edits }) => edits),
      [...missing.keys()],
    );
    const lists = new Set(orphans.map(({ parent }) => parent));
    return [...lists].reduce((edits, list) => withoutOrphans(list, orphans, edits), additions);
  }

  #additions(missing: readonly Binding[]): TextEdit[] {
    if (missing.length === 0) return [];
    const { sourceFile } = this;
    const { list, style } = this.#file;
    const source = quoted(sourceFile, libraryName);
    if (style === 'import-equals') {
      return missing.map(({ local }) => insertImport(sourceFile, `import ${local} = require(${source})`));
    }
    const renames = (list ? ts.isNamedImports(list) : style === 'import') ? ' as ' : ': ';
    const entries = missing.map(({ name, local }) => (local === name ? name : name + renames + local));
    if (list) return extend(list, entries);
    const names = braced(sourceFile, entries.join(', '));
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

  /** The file after the rewrite, with a marker for each export. A name that the rewrite removes is free there. */
  #marked(rewrite: Pick<Rewrite, 'edits'>): ts.SourceFile {
    const { fileName, text, languageVersion, scriptKind } = this.sourceFile as ts.SourceFile & {
      scriptKind?: ts.ScriptKind;
    };
    const edits = this.editsWithImports({ edits: rewrite.edits(markerOf), usesLibrary: false, missing: [] });
    return ts.createSourceFile(fileName, applyEdits(text, edits), languageVersion, true, scriptKind);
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
