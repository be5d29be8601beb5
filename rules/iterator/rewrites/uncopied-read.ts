import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { methodCalledOn } from '../../compiler/syntax/calls.js';
import { isPureRead, writerOf } from '../../compiler/syntax/expressions.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import type { Derivation } from '../../flow/derivations.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { asOperand } from '../../rewrites/edits.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { presenceMark } from './presence-mark.js';

/** Replaces a read of one end of a copy with a call of `name` on the source. */
export function readEnd(
  checker: Checker,
  { source }: Derivation,
  read: ts.Expression,
  name: string,
  isInert: boolean,
): Rewrite | undefined {
  const file = read.getSourceFile();
  const { parent } = wrapped(read);
  const before = { start: read.getStart(), end: source.getStart() };
  const after = { start: source.end, end: read.end };
  if ([before, after].some(({ start, end }) => hasCommentIn(file, start, end)) || ts.isOptionalChain(read))
    return undefined;
  if ((ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === wrapped(read))
    return undefined;
  // Collecting runs an iterator to its end, which taking the first element does not.
  const kind = isInert || name === 'lastByIterating' ? 'equivalent' : 'decision';
  if (ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name)) {
    if (name !== 'first' || !ts.isArrayLiteralExpression(read) || parent.type) return undefined;
    const edits = [before, after].map((span) => ({ ...span, text: '' }));
    return { kind, choice: 'direct', description: 'Destructure the collection itself.', edits: () => edits };
  }
  return {
    kind,
    choice: 'direct',
    description: `Read the element with \`${name}\`.`,
    edits: (library) => [
      { ...before, text: `${spaceBefore(read)}${library(name)}(` },
      { ...after, text: `)${presenceMark(checker, read)}` },
    ],
  };
}

/** Replaces the `length` or `includes` of a copy with the `size` or `has` of its Map or Set. */
export function askCollection({ node }: Derivation, owner: ts.Expression, member: 'size' | 'has'): Rewrite | undefined {
  const method = methodCalledOn(node);
  const access = member === 'size' ? lengthReadOf(node) : method?.call.expression;
  if (!access || writerOf(access) || (method && !isPureRead(method.args[0]))) return undefined;
  const isOptional = ts.findAncestor(owner, (ancestor) =>
    ancestor === access.parent ? 'quit' : ts.isOptionalChain(ancestor),
  );
  const isCast = wrapped(owner) !== owner && !ts.isParenthesizedExpression(owner.parent);
  const [start, end] = [access.getStart(), access.end];
  const text = `${asOperand(isCast ? wrapped(owner) : owner)}.${member}`;
  if (isOptional || text.startsWith('(') || hasCommentIn(node.getSourceFile(), start, end)) return undefined;
  return {
    kind: 'equivalent',
    choice: 'direct',
    description: `Use \`${member}\`.`,
    edits: () => [{ start, end, text: spaceBefore(access) + text }],
  };
}

/** `return[...xs][0]` needs a space once a name stands where the bracket did. */
function spaceBefore(node: ts.Node): string {
  return /\w/.test(node.getSourceFile().text.charAt(node.getStart() - 1)) ? ' ' : '';
}
