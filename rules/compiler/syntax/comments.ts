import ts from 'typescript';

/** The text of the comments above the statement that holds the node. */
export function commentAbove(node: ts.Node): string {
  const statement = ts.findAncestor(node, ts.isStatement) ?? node;
  return node.getSourceFile().text.slice(statement.pos, statement.getStart());
}
