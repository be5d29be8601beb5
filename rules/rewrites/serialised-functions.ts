import ts from 'typescript';
import { isVariable, scopeOf } from '../compiler/bindings.js';
import { argumentUseOf } from '../compiler/syntax/calls.js';
import { memoBySyntax } from '../compiler/memo.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { calleeNameOf } from '../facts/helper-names.js';
import { asMemberAccess, contains } from '../compiler/syntax/expressions.js';
import { wrapped } from '../compiler/syntax/wrappers.js';

/** The calls by which browser drivers, extensions and worker pools run a function's text somewhere else. */
const remoteRunners =
  /^(\$\$?eval|evaluate(All|Handle|OnNewDocument)?|addInitScript|waitForFunction|execute(Async)?(Script)?|createKernel|useWebWorkerFn|String)$/;

/** Whether the position lies in a function whose text is sent elsewhere, where it sees none of the file's imports. */
export function isInSerialisedFunction(file: ts.SourceFile, position: number): boolean {
  for (let node: ts.Node | undefined = file; node; node = childAround(node, position)) {
    if ((ts.isFunctionLike(node) || ts.isClassLike(node)) && isSerialised(node)) return true;
  }
  return false;
}

function childAround(parent: ts.Node, position: number): ts.Node | undefined {
  return ts.forEachChild(parent, (child) => (position < child.end && child.getStart() < position ? child : undefined));
}

const isSerialised = memoBySyntax((fn: ts.SignatureDeclaration | ts.ClassLikeDeclaration): boolean => {
  return [...(ts.isExpression(fn) ? [fn] : []), ...usesByName(fn)].some(isReadAsText) || isWorklet(fn);
});

/** By syntax alone: the mentions of the function's name, but for members and those where it is declared anew. */
function usesByName(fn: ts.SignatureDeclaration | ts.ClassLikeDeclaration): ts.Identifier[] {
  const name = ts.getNameOfDeclaration(fn);
  if (!name || !ts.isIdentifier(name) || ts.isClassElement(name.parent) || ts.isObjectLiteralElement(name.parent))
    return [];
  const mentions = identifiersNamed(fn.getSourceFile(), name.text).filter((mention) => mention !== name);
  const shadowed = mentions.flatMap((mention) => {
    const { parent } = mention;
    return isVariable(parent) && parent.name === mention ? scopeOf(parent) : [];
  });
  const otherScopes = shadowed.filter((scope) => scope === fn || !contains(scope, fn));
  return mentions.filter(
    (mention) =>
      !(ts.isPropertyAccessExpression(mention.parent) && mention.parent.name === mention) &&
      !otherScopes.some((scope) => contains(scope, mention)),
  );
}

function isReadAsText(use: ts.Expression): boolean {
  const { parent } = wrapped(use);
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.PlusToken;
  if (ts.isPropertyAccessExpression(parent)) return asMemberAccess(parent)?.name === 'toString';
  // `executeScript({ func })`
  const isOption = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  const call = argumentUseOf(isOption ? parent.parent : use)?.call;
  if (!call || !ts.isCallExpression(call)) return false;
  return isOption ? calleeNameOf(call) === 'executeScript' : remoteRunners.test(calleeNameOf(call));
}

/** React Native's worklets are marked by a directive. */
function isWorklet(fn: ts.Node): boolean {
  const body = (fn as ts.FunctionLikeDeclaration).body;
  const first = body && ts.isBlock(body) ? body.statements.at(0) : undefined;
  return first !== undefined && /^['"]worklet['"]/.test(first.getText());
}
