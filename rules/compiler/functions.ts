import ts from 'typescript';
import { isVariable, type Variable, writesTo } from './bindings.js';
import { budget } from './budget.js';
import type { Checker } from './checker.js';
import { memoByChecker, memoBySyntax } from './memo.js';
import { asMethodCall } from './syntax/calls.js';
import { isAssignment } from './syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from './syntax/node-index.js';
import { unwrap } from './syntax/wrappers.js';

export type FunctionWithBody = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

export function isFunctionWithBody(node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && (node as ts.FunctionLikeDeclaration).body !== undefined;
}

export function enclosingFunction(node: ts.Node): FunctionWithBody | undefined {
  return ts.findAncestor(node.parent, isFunctionWithBody);
}

/** The function that an expression stands for: written in place, named, imported, bound, or held by a member. */
export const resolveFunction = memoByChecker((checker, expression: ts.Expression): FunctionWithBody | undefined =>
  functionBehind(checker, expression, budget.aliasDepth),
);

/** The function that a call runs, where its source is in the program. */
export function calleeOf(checker: Checker, call: ts.CallExpression): FunctionWithBody | undefined {
  return resolveFunction(checker, call.expression);
}

/** The parameters that take arguments: all but a `this` parameter. */
export function parametersOf(fn: ts.SignatureDeclarationBase): readonly ts.ParameterDeclaration[] {
  const first = fn.parameters.at(0)?.name;
  return first && ts.isIdentifier(first) && first.text === 'this' ? fn.parameters.slice(1) : fn.parameters;
}

/** The expressions that a function returns. A bare `return` adds none. */
export const returnedExpressions = memoBySyntax((fn: FunctionWithBody): readonly ts.Expression[] => {
  if (!ts.isBlock(fn.body)) return [fn.body];
  return nodesOfKind<ts.ReturnStatement>(fn.body, ts.SyntaxKind.ReturnStatement).flatMap((statement) =>
    statement.expression && enclosingFunction(statement) === fn ? [statement.expression] : [],
  );
});

/** The result of a function whose body is one expression or one `return`. Unwrapped. */
export function soleResultOf(fn: FunctionWithBody): ts.Expression | undefined {
  if (!ts.isBlock(fn.body)) return unwrap(fn.body);
  const only = fn.body.statements.length === 1 ? fn.body.statements[0] : undefined;
  return only && ts.isReturnStatement(only) && only.expression ? unwrap(only.expression) : undefined;
}

function functionBehind(checker: Checker, expression: ts.Expression, depth: number): FunctionWithBody | undefined {
  const node = unwrap(expression);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return node;
  if (depth === 0) return undefined;
  const bound = asMethodCall(node);
  if (bound)
    return bound.name === 'bind' && bound.args.length <= 1
      ? functionBehind(checker, bound.receiver, depth - 1)
      : undefined;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;

  const declarations = checker.entityOf(node)?.declarations ?? [];
  const bodies = declarations.filter((declaration) => isFunctionWithBody(declaration) && !ts.isAccessor(declaration));
  if (bodies.length > 0) return bodies.length === 1 ? bodies[0] : undefined;
  const value =
    declarations.length === 1
      ? valueHeldBy(checker, declarations[0])
      : declarations.length === 0
        ? siblingMethodOf(node)
        : undefined;
  return value && functionBehind(checker, value, depth - 1);
}

/**
 * What a constructor function assigns to `this.name`, for a read in another method that it assigns. TypeScript takes
 * such a method for a constructor of its own once it writes to `this`, and then finds no sibling.
 */
function siblingMethodOf(member: ts.Expression): ts.Expression | undefined {
  const isOnThis = (node: ts.Node): node is ts.PropertyAccessExpression =>
    ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  if (!isOnThis(member)) return undefined;
  const definition = ts.findAncestor(member, (node) => ts.isFunctionLike(node) && !ts.isArrowFunction(node))?.parent;
  if (!definition || !isAssignment(definition) || !isOnThis(definition.left)) return undefined;
  const owner = enclosingFunction(definition);
  const values = (owner ? identifiersNamed(owner, member.name.text) : []).flatMap(({ parent: target }) =>
    isOnThis(target) && isAssignment(target.parent) && target.parent.left === target ? [target.parent.right] : [],
  );
  return values.length === 1 ? values[0] : undefined;
}

function valueHeldBy(checker: Checker, declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isVariableDeclaration(declaration)) {
    return isVariable(declaration) && writesTo(checker, declaration).length === 0 ? declaration.initializer : undefined;
  }
  if (ts.isPropertyAssignment(declaration) || ts.isPropertyDeclaration(declaration)) return declaration.initializer;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  // JavaScript declares members by assigning to them.
  const assignment = ts.isPropertyAccessExpression(declaration) ? declaration.parent : declaration;
  return isAssignment(assignment) ? assignment.right : undefined;
}

/** The parameter that receives an argument, where the callee's source is in the program. */
export function parameterTaking(
  checker: Checker,
  call: ts.CallExpression | ts.NewExpression,
  position: number,
): ts.ParameterDeclaration | undefined {
  if (!ts.isCallExpression(call) || call.arguments.slice(0, position).some(ts.isSpreadElement)) return undefined;
  const callee = calleeOf(checker, call);
  const parameter = callee && parametersOf(callee).at(position);
  return parameter?.dotDotDotToken ? undefined : parameter;
}

/** The parameter that takes the argument at this position, if it is a plain name. */
export function parameterAt(fn: ts.SignatureDeclarationBase, position: number): Variable | undefined {
  const parameter = parametersOf(fn).at(position);
  return parameter && !parameter.dotDotDotToken && isVariable(parameter) ? parameter : undefined;
}
