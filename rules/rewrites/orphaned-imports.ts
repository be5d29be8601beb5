import ts from 'typescript';
import { mayHoldComment } from './dropped-text.js';
import { applyEdits, removeStatement } from './edits.js';
import type { TextEdit } from './rewrite.js';

/**
 * The named imports whose last use the edits remove. Left in, they would trip `noUnusedLocals` and linters.
 * `rebound` are the names that the edits give to new imports.
 */
export function importsOrphanedBy(
  file: ts.SourceFile,
  edits: readonly TextEdit[],
  rebound: readonly string[],
): ts.ImportSpecifier[] {
  const removed = new Set(edits.flatMap(({ start, end }) => wordsIn(file.text.slice(start, end))));
  const touched = file.statements
    .flatMap((statement) => {
      const list = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
      return list && ts.isNamedImports(list) && !mayHoldComment(statement) ? [...list.elements] : [];
    })
    .filter(({ name }) => removed.has(name.text));
  // A component's template may use the name where the script does not.
  if (touched.length === 0 || /\.(vue|svelte)$/.test(file.fileName)) return [];
  // Words, not identifiers: a mention in JSDoc is a use too.
  const words = wordsIn(applyEdits(file.text, edits));
  return touched.filter(
    ({ name }) => rebound.includes(name.text) || words.indexOf(name.text) === words.lastIndexOf(name.text),
  );
}

/** Adds the removal of one list's orphans to `additions`, the edits that bring new imports, which may touch that list. */
export function withoutOrphans(
  list: ts.NamedImports,
  orphans: readonly ts.ImportSpecifier[],
  additions: readonly TextEdit[],
): TextEdit[] {
  const statement = list.parent.parent as ts.ImportDeclaration;
  const isIn = (range: { start: number; end: number }, edit: TextEdit): boolean =>
    range.start <= edit.start && edit.end <= range.end;
  const rewritten = (start: number, end: number): [text: string, others: TextEdit[]] => {
    const own = additions.filter((edit) => isIn({ start, end }, edit));
    const shifted = own.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    return [
      applyEdits(list.getSourceFile().text.slice(start, end), shifted),
      additions.filter((edit) => !own.includes(edit)),
    ];
  };
  const [start, end] = [list.elements[0].getStart(), list.elements[list.elements.length - 1].end];
  const [names, others] = rewritten(start, end);
  const gone = orphans.map((orphan) => orphan.getText());
  const kept = names.split(/,\s*/).filter((entry) => !gone.includes(entry));
  if (kept.length > 0) return [...others, { start, end, text: kept.join(/,\s*/.exec(names)?.[0]) }];
  if (list.parent.name) return [...additions, { start: list.parent.name.end, end: list.end, text: '' }];

  // Loading any other module may have an effect.
  if (!/^.(collection-contracts|lodash(-es)?|d3(-array)?|es-toolkit)[/'"]/.test(statement.moduleSpecifier.getText()))
    return [...additions];

  // A new import may be placed beside the statement that goes, and then takes its place.
  const line = removeStatement(statement);
  const [text, rest] = rewritten(line.start, line.end);
  const lines = text.replace(statement.getText(), '').replace(/^[ \t]*\r?\n/, '');
  return [...rest, { ...line, text: lines }];
}

function wordsIn(text: string): string[] {
  return text.match(/[\p{ID_Continue}$]+/gu) ?? [];
}
