import ts from 'typescript';
import { identifiersNamed } from '../../../rules/compiler/syntax/node-index.js';
import { isAssignment } from '../../../rules/compiler/syntax/expressions.js';
import type { TextEdit } from '../../../rules/rewrites/rewrite.js';

/** Helpers, and helpers of helpers, through which an edit is taken to reach a finding. */
const levels = 3;

/** The names by which other code can refer to what the edits touch. */
export function namesTouchedBy(sourceFile: ts.SourceFile, edits: readonly TextEdit[]): string[] {
  return edits.flatMap(({ start }) => {
    const childAt = (parent: ts.Node): ts.Node | undefined =>
      ts.forEachChild(parent, (child) => (child.pos <= start && start < child.end ? child : undefined));
    let node: ts.Node = sourceFile;
    for (let child = childAt(node); child; child = childAt(node)) node = child;
    return namesAround(node);
  });
}

/** The files that use one of the names, or a function that does. Rules read the bodies of the functions that code calls. */
export function filesUsing(names: Iterable<string>, files: readonly ts.SourceFile[]): Set<ts.SourceFile> {
  const users = new Set<ts.SourceFile>();
  const seen = new Set(names);
  let current = [...seen];
  for (let level = 0; level < levels; level++) {
    const next = new Set<string>();
    for (const file of files) {
      for (const mention of current.flatMap((name) => identifiersNamed(file, name))) {
        users.add(file);
        for (const name of namesAround(mention)) if (!seen.has(name)) next.add(name);
      }
    }
    current = [...next];
    for (const name of current) seen.add(name);
  }
  return users;
}

/** The names of the outermost function or value that holds the node. A class counts only for its constructor. */
function namesAround(node: ts.Node): string[] {
  let names: string[] = [];
  for (let holder = node; !ts.isSourceFile(holder); holder = holder.parent) {
    if (ts.isFunctionLike(holder)) names = [];
    const name = nameGivenBy(holder);
    if (name && ts.isIdentifier(name)) names.push(name.text);
  }
  return names;
}

function nameGivenBy(node: ts.Node): ts.Node | undefined {
  if (ts.isConstructorDeclaration(node)) return node.parent.name;
  if (isAssignment(node)) return ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left;
  return ts.isClassLike(node) || ts.isPropertyAccessExpression(node) ? undefined : (node as ts.NamedDeclaration).name;
}
