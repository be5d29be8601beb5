import ts from 'typescript';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { globalNameOf } from '../../compiler/imports.js';
import { elementReadOf, lengthReadOf } from '../../compiler/syntax/array-ends.js';
import { argumentUseOf, type MethodCall } from '../../compiler/syntax/calls.js';
import { isInJavaScript } from '../../compiler/syntax/declarations.js';
import { isAssignment, isValueUnused, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { PrivateArray } from '../../facts/private-array.js';
import { iterationCallOf } from '../../flow/loops.js';
import { hasCommentIn } from '../../rewrites/dropped-text.js';
import { insertBefore, replace } from '../../rewrites/edits.js';
import { isUnused } from '../../rewrites/free-names.js';
import type { TextEdit } from '../../rewrites/rewrite.js';
import { presenceMark } from './presence-mark.js';

// The parts of swapping an array for a container of the library. Each gives `undefined` for a use that it cannot keep.

/** Edits that make the declaration hold the container; `order` is the text of a second argument. */
export function swapDeclaration({
  declaration,
}: PrivateArray): ((container: string, order?: string) => TextEdit[]) | undefined {
  const { initializer, type } = declaration;
  const file = declaration.getSourceFile();
  const isJavaScript = isInJavaScript(declaration);
  const value = unwrap(initializer);
  const cast = ts.isAsExpression(initializer) && initializer.expression === value ? initializer.type : undefined;
  if ((value !== initializer && !cast) || (isJavaScript && ts.getJSDocType(declaration))) return undefined;
  const written = type ?? cast;
  const element = written && elementTypeNodeOf(written);
  const isEmpty = ts.isArrayLiteralExpression(value) && value.elements.length === 0;
  if (written ? !element : isEmpty && !isJavaScript) return undefined;
  if (
    hasCommentIn(file, declaration.name.end, isEmpty ? declaration.end : value.getStart()) ||
    hasCommentIn(file, value.end, declaration.end)
  ) {
    return undefined;
  }
  return (container, order) => {
    const opening = `new ${container}${element ? `<${element.getText()}>` : ''}(`;
    const closing = order === undefined ? ')' : `, ${order})`;
    const annotation = type ? [{ start: declaration.name.end, end: type.end, text: '' }] : [];
    if (isEmpty && order === undefined) return [...annotation, replace(initializer, `${opening})`)];
    return [...annotation, insertBefore(value, opening), { start: value.end, end: initializer.end, text: closing }];
  };
}

function elementTypeNodeOf(type: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isArrayTypeNode(type))
    return ts.isParenthesizedTypeNode(type.elementType) ? type.elementType.type : type.elementType;
  return ts.isTypeReferenceNode(type) && type.typeName.getText() === 'Array' ? type.typeArguments?.[0] : undefined;
}

export function renameMethod({ call }: MethodCall, name: string): TextEdit[] | undefined {
  return ts.isPropertyAccessExpression(call.expression) ? [replace(call.expression.name, name)] : undefined;
}

/** `xs.length` becomes `xs.size`, and `xs.length = 0` becomes `xs.clear()`. */
export function swapLength(use: ts.Expression): TextEdit[] | undefined {
  const length = lengthReadOf(use);
  if (!length) return undefined;
  const writer = writerOf(length);
  if (!writer) return [replace(length.name, 'size')];
  const clears =
    isAssignment(writer) &&
    writer.left === length &&
    writer.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
    numberLiteralOf(writer.right) === 0;
  if (!clears || !isValueUnused(writer) || hasCommentIn(use.getSourceFile(), length.end, writer.end)) return undefined;
  return [{ start: length.name.getStart(), end: writer.end, text: 'clear()' }];
}

/** A read of the first or last element becomes `first()` or `last()`. */
export function swapEndRead(
  checker: Checker,
  use: ts.Expression,
): { position: 'first' | 'last'; edit: TextEdit } | undefined {
  const read = elementReadOf(use, (other) => other.getText() === use.getText());
  if (!read || read.position === 'other' || ts.isOptionalChain(read.node)) return undefined;
  const { node, position } = read;
  const { parent } = wrapped(node);
  const isCalled = ts.isCallExpression(parent) && unwrap(parent.expression) === node;
  if (isCalled || hasCommentIn(use.getSourceFile(), use.end, node.end)) return undefined;
  return { position, edit: { start: use.end, end: node.end, text: `.${position}()${presenceMark(checker, node)}` } };
}

/** `push` becomes `adder`, which takes one element and returns the container. */
export function swapPush(checker: Checker, method: MethodCall, adder: string): TextEdit[] | undefined {
  const { call, args } = method;
  const file = call.getSourceFile();
  const renamed = renameMethod(method, adder);
  const isDiscarded = isValueUnused(call) || iterationCallOf(call.parent)?.name === 'forEach';
  if (!renamed || !isDiscarded || args.length === 0 || ts.isOptionalChain(call)) return undefined;
  if (!args.some(ts.isSpreadElement)) {
    // A later argument is now evaluated after an earlier one has been added.
    const looksOn = (arg: ts.Expression): boolean =>
      nodesOfKind(arg, ts.SyntaxKind.CallExpression).length > 0 || arg.getText().includes(method.receiver.getText());
    const gaps = args.slice(1).map((arg, at) => ({ start: args[at].end, end: arg.getStart(), text: `).${adder}(` }));
    return args.slice(1).some(looksOn) || gaps.some(({ start, end }) => hasCommentIn(file, start, end))
      ? undefined
      : [...renamed, ...gaps];
  }
  const [spread] = args;
  const name = ['element', 'item', 'added'].find((candidate) => isUnused(file, candidate));
  if (args.length > 1 || !ts.isSpreadElement(spread) || !ts.isExpressionStatement(call.parent) || name === undefined)
    return undefined;
  const source = spread.expression;
  if (!['array', 'set'].includes(collectionKindOf(checker, source)) || source.getText() === method.receiver.getText())
    return undefined;
  if (hasCommentIn(file, call.getStart(), source.getStart()) || hasCommentIn(file, source.end, call.end))
    return undefined;
  return [
    { start: call.getStart(), end: source.getStart(), text: `for (const ${name} of ` },
    { start: source.end, end: call.end, text: `) ${method.receiver.getText()}.${adder}(${name})` },
  ];
}

/** Whether the use copies the elements out at once, which any iterable allows. */
export function isCopiedOut(checker: Checker, use: ts.Expression): boolean {
  if (ts.isSpreadElement(use.parent)) return !writerOf(use);
  const argument = argumentUseOf(use);
  return (
    argument?.call.arguments?.length === 1 &&
    /^(Array\.from|Set)$/.test(globalNameOf(checker, argument.call.expression) ?? '')
  );
}

/** The edits of all uses, but for those that lie in text which another replaces, as the `length` of `xs[xs.length - 1]` does. */
export function editsOfUses(
  uses: readonly ts.Expression[],
  editsOf: (use: ts.Expression) => TextEdit[] | undefined,
): TextEdit[] | undefined {
  const edits: TextEdit[] = [];
  for (const use of uses) {
    if (edits.some(({ start, end }) => start <= use.getStart() && use.end <= end)) continue;
    const own = wrapped(use) === use ? editsOf(use) : undefined;
    if (!own) return undefined;
    edits.push(...own);
  }
  return edits;
}

/** Whether JSON, a spread or a clone of the owner can meet the array, and would find a container in its place. */
export function isEnumerable({ declaration }: PrivateArray): boolean {
  return ts.isPropertyDeclaration(declaration) && !ts.isPrivateIdentifier(declaration.name);
}
