import ts from 'typescript';
import { isVariable } from '../../compiler/bindings.js';
import { contains, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersIn, identifiersNamed } from '../../compiler/syntax/node-index.js';
import { insertBefore, replace } from '../../rewrites/edits.js';
import { newLineAt, semicolonOf, startsLine } from '../../rewrites/file-style.js';
import type { Rewrite, TextEdit } from '../../rewrites/rewrite.js';

/** Saves the value of `read` in a constant before the statement of `change`, where that statement is on the way to it. */
export function readingFirst(change: ts.Node, read: ts.Expression, name: string): Rewrite | undefined {
  const statement = statementOnWayTo(read, change);
  if (!statement || writerOf(read)) return undefined;
  const free = unusedName(read, name);
  return {
    kind: 'decision',
    choice: 'read-first',
    description: 'Read it before the change',
    edits: () => [savingBefore(statement, free, read.getText()), replace(read, free)],
  };
}

/** The statement that holds `change`, in a block that goes on to `use`, if all that `use` names is declared by then. */
export function statementOnWayTo(use: ts.Node, change: ts.Node): ts.Statement | undefined {
  const statement = ts.findAncestor(
    change,
    (node): node is ts.Statement => ts.isStatement(node) && contains(node.parent, use),
  );
  if (!statement || statement.end > use.pos || !(ts.isBlock(statement.parent) || ts.isSourceFile(statement.parent)))
    return undefined;
  const isDeclaredLater = ({ text }: ts.Identifier): boolean =>
    identifiersNamed(statement.parent, text).some(
      (name) =>
        name.pos >= statement.pos &&
        name.end <= use.pos &&
        ((isVariable(name.parent) && name.parent.name === name) || writerOf(name) !== undefined),
    );
  return identifiersIn(use).some(isDeclaredLater) ? undefined : statement;
}

export function savingBefore(statement: ts.Statement, name: string, value: string): TextEdit {
  const end = startsLine(statement) ? semicolonOf(statement.getSourceFile()) + newLineAt(statement) : '; ';
  return insertBefore(statement, `const ${name} = ${value}${end}`);
}

export function unusedName(node: ts.Node, wanted: string): string {
  let name = wanted;
  while (identifiersNamed(node.getSourceFile(), name).length > 0) name += '_';
  return name;
}
