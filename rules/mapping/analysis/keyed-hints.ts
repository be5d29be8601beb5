import ts from 'typescript';
import { variableOf } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { memoBySyntax } from '../../compiler/memo.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { asMemberAccess } from '../../compiler/syntax/expressions.js';
import { unwrap } from '../../compiler/syntax/wrappers.js';

/**
 * Whether it is worth asking if the expression is a Map or a Set. In JavaScript, the type of every indexed member
 * would have to be inferred for this alone, so a member of another object needs a sign in the file.
 */
export function mayBeKeyed(checker: Checker, expression: ts.Expression): boolean {
  const file = expression.getSourceFile();
  if (!isInJavaScript(file)) return true;
  const names = hintedNamesIn(file);
  const node = unwrap(expression);
  if (!ts.isIdentifier(node)) return isHinted(node, names);
  if (names.has(node.text)) return true;
  const variable = variableOf(checker, node);
  if (!variable || !ts.isVariableDeclaration(variable) || variable.getSourceFile() !== file) return true;
  return variable.initializer !== undefined && isHinted(unwrap(variable.initializer), names);
}

function isHinted(node: ts.Expression, names: ReadonlySet<string>): boolean {
  if (ts.isAwaitExpression(node)) return isHinted(unwrap(node.expression), names);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return isHinted(unwrap(node.expression), names);
  const member = asMemberAccess(node);
  return member ? member.object.kind === ts.SyntaxKind.ThisKeyword || names.has(member.name) : ts.isIdentifier(node);
}

/** The names that stand before a method of a Map or a Set, or on or just under a line that names one. */
const hintedNamesIn = memoBySyntax(({ text }: ts.SourceFile): ReadonlySet<string> => {
  const names = new Set<string>();
  const nearby = 200;
  const addWords = (words: string): void => words.match(/[#\w$]+/g)?.forEach((word) => names.add(word));
  for (const { index } of text.matchAll(/(?:Map|Set)\s*[(<]/g)) {
    addWords(
      text
        .slice(Math.max(0, index - nearby), index)
        .split('\n')
        .pop() ?? '',
    );
    addWords(
      text
        .slice(index, index + nearby)
        .split('\n', 2)
        .join(' '),
    );
  }
  for (const [, name] of text.matchAll(/(#?\b[\w$]+)\??\.(?:has|add|get|set|size)\b/g)) names.add(name);
  return names;
});
