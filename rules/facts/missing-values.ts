import ts from 'typescript';
import { variableOf, writesTo } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { resolveFunction } from '../compiler/functions.js';
import { asMethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import { asMemberAccess, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { isWrapper } from '../compiler/syntax/wrappers.js';
import { storesTo } from '../flow/mentions.js';
import { isElementKey, type Passage, typeAt } from '../flow/origins.js';
import { originalValueOf } from '../flow/values.js';

/** Whether a value that is declared optional is taken for a number, by a cast or because the file is JavaScript. */
export function hidesMissing(checker: Checker, passage: Passage): boolean {
  const { node, path, kind } = passage;
  const isJavaScript = isInJavaScript(node);
  if (kind !== 'read' || (!isJavaScript && !isCast(node))) return false;
  if (isJavaScript && path.length > 0 && !ts.isIdentifier(node)) return false;
  if ((isJavaScript || path.length === 0) && !isOptionalByDesign(checker, node, isJavaScript)) return false;
  if (path.length === 0 && isGivenDefault(checker, node)) return false;
  if (isJavaScript && path.length > 0 && !isWrittenOptional(checker, passage)) return false;
  const type = typeAt(checker, passage);
  return type !== undefined && type.mayBeMissing && type.kinds.has('number');
}

/** `if (count === undefined) count = …`, which TypeScript does not narrow by when the default is untyped. */
function isGivenDefault(checker: Checker, read: ts.Expression): boolean {
  const variable = variableOf(checker, read);
  return (
    variable !== undefined && ts.isParameter(variable) && writesTo(checker, variable).some(({ end }) => end <= read.pos)
  );
}

function isCast(node: ts.Node): boolean {
  const { parent } = node;
  return isWrapper(parent) && (!ts.isParenthesizedExpression(parent) || isCast(parent));
}

/** A `!` after most lookups, or after a variable or field that is set later, states what the author knows. */
function isOptionalByDesign(checker: Checker, node: ts.Expression, needsAnnotation: boolean): boolean {
  const method = asMethodCall(node);
  if (method)
    return (
      !needsAnnotation && (ts.isOptionalChain(node) || (method.name === 'get' && isOnlyRead(checker, method.receiver)))
    );
  const member = asMemberAccess(node);
  if (member?.object.kind === ts.SyntaxKind.ThisKeyword) return false;
  if (member && !needsAnnotation) return true;
  const declaration = member ? checker.declarationOf(node) : variableOf(checker, node);
  if (!declaration) return false;
  if (ts.isVariableDeclaration(declaration)) return ts.isForOfStatement(declaration.parent.parent);
  if (!needsAnnotation) return true;
  const isCallbackParameter = ts.isParameter(declaration) && ts.isCallExpression(declaration.parent.parent);
  const isWritten = ts.isPropertySignature(declaration) || ts.isJSDocPropertyLikeTag(declaration);
  return isCallbackParameter || isWritten || ts.getJSDocType(declaration) !== undefined;
}

/** Whether a map is the caller's, and the function learns nothing of its keys. */
function isOnlyRead(checker: Checker, map: ts.Expression): boolean {
  const variable = variableOf(checker, map);
  const mentions = variable && ts.isParameter(variable) ? storesTo(checker, map)?.mentions : undefined;
  return mentions?.every((mention) => methodCalledOn(mention)?.name === 'get') ?? false;
}

/** Inference makes a member optional wherever one branch lacks it, so without an annotation it says little. */
function isWrittenOptional(checker: Checker, { node, path }: Passage): boolean {
  const key = path[path.length - 1];
  const declaration = typeAt(checker, { node, path: path.slice(0, -1) })
    ?.member(key)
    ?.declarations.at(0);
  return (
    isElementKey(key) ||
    (declaration !== undefined && (ts.isPropertySignature(declaration) || ts.isJSDocPropertyLikeTag(declaration)))
  );
}

/** A read of a member that the object's constructor function lacks, and that its file gives to no object. */
export function absentMemberIn(checker: Checker, expression: ts.Expression): ts.Expression | undefined {
  if (!isInJavaScript(expression)) return undefined;
  const { PropertyAccessExpression } = ts.SyntaxKind;
  return nodesOfKind<ts.PropertyAccessExpression>(expression, PropertyAccessExpression).find(
    ({ expression: owner, name }) => {
      const made = originalValueOf(checker, owner);
      const maker = ts.isNewExpression(made) ? resolveFunction(checker, made.expression) : undefined;
      if (
        maker?.getSourceFile() !== expression.getSourceFile() ||
        nodesOfKind(maker, ts.SyntaxKind.ThisKeyword).some(({ parent }) => !ts.isPropertyAccessExpression(parent))
      )
        return false;
      const makesMember = ({ parent }: ts.Node): boolean =>
        ts.isPropertyAccessExpression(parent)
          ? writerOf(parent) !== undefined
          : ts.isObjectLiteralElement(parent) || ts.isClassElement(parent);
      return (
        !identifiersNamed(expression.getSourceFile(), name.text).some(makesMember) &&
        !checker.typeOf(made).member(name.text) &&
        !methodCalledOn(owner)
      );
    },
  );
}
