import ts from 'typescript';
import { identifiersNamed } from '../analysis/node-index.js';
import { lineEndAt, quoted, semicolonOf } from './file-style.js';
import type { Rewrite, TextEdit } from './rewrite.js';

/** Names the library's exports for the rewrites of one file, and writes the one import that they need. */
export class ImportPlan {
  readonly #added = new Map<string, string>();

  constructor(
    readonly program: ts.Program,
    readonly sourceFile: ts.SourceFile,
  ) {}

  /** The edits of a rewrite, or `undefined` if this file cannot take it. Its imports join the plan. */
  editsOf(rewrite: Rewrite): readonly TextEdit[] | undefined {
    return rewrite.edits((exportName) => {
      let local = this.#added.get(exportName);
      if (local === undefined) {
        local = exportName;
        while (identifiersNamed(this.sourceFile, local).some(isBindingName)) local += '_';
        this.#added.set(exportName, local);
      }
      return local;
    });
  }

  importEdits(): TextEdit[] {
    if (this.#added.size === 0) return [];
    const { sourceFile } = this;
    const names = [...this.#added].map(([name, local]) => (name === local ? name : `${name} as ${local}`)).sort();
    const line = `import { ${names.join(', ')} } from ${quoted(sourceFile, 'collection-contracts')}`;
    const start = sourceFile.statements[0].getStart(sourceFile, true);
    return [{ start, end: start, text: line + semicolonOf(sourceFile) + lineEndAt(sourceFile, start) }];
  }
}

function isBindingName(identifier: ts.Identifier): boolean {
  return !(ts.isPropertyAccessExpression(identifier.parent) && identifier.parent.name === identifier);
}
