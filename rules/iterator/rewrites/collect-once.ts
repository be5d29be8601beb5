import ts from 'typescript';
import { isVariable } from '../../compiler/bindings.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf } from '../../compiler/collection-kind.js';
import { isFunctionWithBody } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { argumentUseOf, methodCalledOn } from '../../compiler/syntax/calls.js';
import { wrapped } from '../../compiler/syntax/wrappers.js';
import { aliasesOf } from '../../flow/mentions.js';
import { insertAfter, insertBefore } from '../../rewrites/edits.js';
import { newLineAt, semicolonOf } from '../../rewrites/file-style.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { endlessSourceOf } from '../analysis/endless.js';
import type { Subject } from '../analysis/subjects.js';

/** Wraps an expression in `Array.from`, which unlike a spread needs no semicolon before it and no compiler option. */
export function collected(kind: Rewrite['kind'], expression: ts.Expression): Rewrite {
  return {
    kind,
    choice: 'collect',
    description: 'Collect the elements into an array with `Array.from`.',
    edits: () => [insertBefore(expression, 'Array.from('), insertAfter(expression, ')')],
  };
}

export function isCollectable(checker: Checker, expression: ts.Expression): boolean {
  const type = checker.typeOf(expression);
  const isSynchronous = type.isAny || type.iteratorMember !== undefined;
  return isSynchronous && !ts.isOptionalChain(expression) && !endlessSourceOf(checker, expression);
}

export function collectArgument(checker: Checker, argument: ts.Expression): Rewrite | undefined {
  return isCollectable(checker, argument) ? collected('decision', argument) : undefined;
}

/** Collects an iterator where it is declared. A later walk may be meant to get only what is left. */
export function collectAtSource(checker: Checker, subject: Subject, operand: ts.Expression): Rewrite | undefined {
  const { root, path } = subject.place;
  const declaration = path.length === 0 ? root : checker.declarationOf(operand);
  if (declaration?.getSourceFile() !== operand.getSourceFile() || subject.writers.length > 0) return undefined;
  if (ts.isParameter(declaration)) return path.length === 0 ? collectParameter(checker, declaration) : undefined;
  if (!ts.isVariableDeclaration(declaration) && !ts.isPropertyDeclaration(declaration)) return undefined;

  const { initializer, type } = declaration;
  const mentions = aliasesOf(checker, operand);
  if (!initializer || !isCollectable(checker, initializer) || !mentions.every((use) => suitsArray(checker, use)))
    return undefined;
  if (type && collectionKindOf(checker, declaration.name as ts.Identifier) !== 'iterable') return undefined;
  return collected('decision', initializer);
}

function collectParameter(checker: Checker, parameter: ts.ParameterDeclaration): Rewrite | undefined {
  const fn = parameter.parent;
  if (!isVariable(parameter) || !isFunctionWithBody(fn) || !ts.isBlock(fn.body)) return undefined;
  if (collectionKindOf(checker, parameter.name) !== 'iterable' || !isCollectable(checker, parameter.name))
    return undefined;
  const first = fn.body.statements.find((statement) => !isDirective(statement));
  if (!first) return undefined;
  const name = parameter.name.text;
  const ownsLine = fn.getSourceFile().text.slice(first.pos, first.getStart()).includes('\n');
  const end = ownsLine ? semicolonOf(fn.getSourceFile()) + newLineAt(first) : '; ';
  const start = ts.getLeadingCommentRanges(fn.getSourceFile().text, first.pos)?.[0]?.pos ?? first.getStart();
  return {
    kind: 'decision',
    choice: 'collect',
    description: `Collect \`${name}\` into an array first.`,
    edits: () => [
      {
        start,
        end: start,
        text: `${name} = Array.from(${name})${/^[[(`]/.test(first.getText()) ? ';' + end.replace(';', '') : end}`,
      },
    ],
  };
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** Whether the use means the same for an array as for an iterator. */
function suitsArray(checker: Checker, use: ts.Expression): boolean {
  const { parent } = wrapped(use);
  if (wrapped(use) !== use && !ts.isParenthesizedExpression(use.parent)) return false;
  const method = methodCalledOn(use);
  if (method) return ['every', 'find', 'forEach', 'reduce', 'some'].includes(method.name);
  const argument = argumentUseOf(use);
  if (argument) {
    const expected = checker.expectedTypeOf(use);
    return globalNameOf(checker, argument.call.expression) !== undefined || !expected?.member('next');
  }
  if (ts.isVariableDeclaration(parent)) return ts.isArrayBindingPattern(parent.name);
  return (
    ts.isForOfStatement(parent) ||
    ts.isSpreadElement(parent) ||
    (ts.isYieldExpression(parent) && parent.asteriskToken !== undefined)
  );
}
