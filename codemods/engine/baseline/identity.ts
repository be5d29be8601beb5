import { createHash } from 'node:crypto';
import ts from 'typescript';
import type { Identity } from '../results.js';

/** What a formatter may add or drop. */
const layout = /^[(),;]?$/;

/** Baselines store this, so the same code must give the same result in every release and with every TypeScript. */
export function identityOf(node: ts.Node): Identity {
  // A lone word, such as `sort`, says too little to tell two findings apart.
  const isLone = node.getChildCount() === 0 && !isScope(node.parent) && !ts.isSourceFile(node.parent);
  const code = createHash('sha256')
    .update(tokensOf(isLone ? node.parent : node).join(''))
    .digest('hex')
    .slice(0, 16);
  const names: string[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    const name = isScope(outer) ? ts.getNameOfDeclaration(outer as ts.Declaration) : undefined;
    if (name && (ts.isMemberName(name) || ts.isStringLiteral(name))) names.unshift(name.text);
  }
  return { code, scope: names.join('.') };
}

function isScope(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isClassLike(node);
}

/** The code without comments, white space, quotes and the spelling of its numbers. */
function tokensOf(node: ts.Node): string[] {
  if (ts.isJSDoc(node)) return [];
  const children = node.getChildren();
  if (children.length > 0) return children.flatMap(tokensOf);
  const text = ts.isLiteralExpression(node) || ts.isJsxText(node) ? node.text : node.getText();
  return layout.test(text) && !ts.isLiteralExpression(node) ? [] : [text.replace(/\s+/g, '')];
}
