import ts from 'typescript';
import { unwrap } from './wrappers.js';

/** The value that an object or array literal gives to a key. */
export function fieldOf(literal: ts.Expression, key: string): ts.Expression | undefined {
  if (ts.isArrayLiteralExpression(literal)) return /^\d+$/.test(key) ? literal.elements.at(Number(key)) : undefined;
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  const member = literal.properties.find(({ name }) => name?.getText() === key);
  if (member && ts.isShorthandPropertyAssignment(member)) return member.name;
  return member && ts.isPropertyAssignment(member) ? member.initializer : undefined;
}

export function isUndefined(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isVoidExpression(node) || (ts.isIdentifier(node) && node.text === 'undefined');
}

export function isNullish(expression: ts.Expression): boolean {
  return unwrap(expression).kind === ts.SyntaxKind.NullKeyword || isUndefined(expression);
}

export function isEmptyArray(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isArrayLiteralExpression(node) && node.elements.length === 0;
}

export function isEmptyObject(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  return ts.isObjectLiteralExpression(node) && node.properties.length === 0;
}

/** The values that an object literal gives to names, without its methods and spreads. */
export function valuesOfLiteral({ properties }: ts.ObjectLiteralExpression): ts.Expression[] {
  return properties.flatMap((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return [property.name];
    return ts.isPropertyAssignment(property) ? [property.initializer] : [];
  });
}
