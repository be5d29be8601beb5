import ts from 'typescript';
import { isFunctionWithBody } from '../../compiler/functions.js';
import type { CollectionClass } from '../analysis/collection-class.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { indentOf, newLineAt, semicolonOf } from '../../rewrites/file-style.js';
import type { Rewrite } from '../../rewrites/rewrite.js';

/** Replaces a class's iterator with one that yields what its `get` returns. */
export function iterateByGetter({ iterator, getter, size }: CollectionClass): Rewrite | undefined {
  if (!getter?.name || !size || !ts.isMethodDeclaration(iterator) || !isFunctionWithBody(iterator)) return undefined;
  const file = iterator.getSourceFile();
  const start = (iterator.asteriskToken ?? iterator.name).getStart();
  const members = (iterator.parent as ts.ClassLikeDeclaration).members;
  const previous = members[members.indexOf(iterator) - 1] as ts.ClassElement | undefined;
  // After a field without a semicolon, `*` would continue its initializer.
  const isUnsafe = previous !== undefined && ts.isPropertyDeclaration(previous) && file.text[previous.end - 1] !== ';';
  if (isUnsafe || hasCommentIn(file, start, iterator.end)) return undefined;
  const count = `this.${ts.getNameOfDeclaration(size)?.getText()}${ts.isMethodDeclaration(size) ? '()' : ''}`;
  const line = newLineAt(iterator);
  const loop = `for (let index = 0; index < ${count}; index++) yield this.${getter.name.getText()}(index)${semicolonOf(file)}`;
  return {
    kind: 'decision',
    choice: 'use-getter',
    description: `Yield what \`${getter.name.getText()}\` returns.`,
    edits: () => [
      { start, end: iterator.end, text: `*[Symbol.iterator]() {${line}${indentOf(iterator) || '  '}${loop}${line}}` },
    ],
  };
}
