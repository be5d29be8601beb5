import ts from 'typescript';
import { asMethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess, isPureRead, numberLiteralOf, writerOf } from '../../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../../compiler/syntax/wrappers.js';
import type { PositionUse } from '../../flow/position-uses.js';
import type { Comparison } from '../../flow/tests.js';
import { insertAfter, insertBefore, replace } from '../../rewrites/edits.js';
import { newLineAt, semicolonOf, startsLine } from '../../rewrites/file-style.js';
import { keeping } from '../../rewrites/kept-text.js';
import type { Rewrite } from '../../rewrites/rewrite.js';
import { decision } from './choices.js';

/** Runs a statement that changes a list only if the index is not -1. Removing the last element may be meant. */
export function skipWhenMissing({ node, list, index, method }: PositionUse): Rewrite | undefined {
  const change = wrapped(method ? node : ((changeThrough(node) ?? node) as ts.Expression));
  const statement = change.parent;
  if (method && method.name !== 'splice') return undefined;
  const kind = 'decision';
  const description = 'Do nothing when the search finds nothing';
  if (!ts.isExpressionStatement(statement)) return undefined;
  // A constant in a `case` or at the top of a script would be seen too widely.
  const isListed = ts.isIdentifier(index) ? 'statements' in statement.parent : ts.isBlock(statement.parent);
  const semicolon = semicolonOf(node.getSourceFile());
  const guard = (name: string): string => `if (${name} !== -1) `;
  if (ts.isIdentifier(index)) {
    const opening = insertBefore(statement, (isListed ? '' : '{ ') + guard(index.text));
    return {
      kind,
      choice: 'skip',
      description,
      edits: () => (isListed ? [opening] : [opening, insertAfter(statement, ' }')]),
    };
  }
  // The search moves ahead of the list's own evaluation, which `?.` could have cut short.
  if (!isPureRead(list) || ts.isOptionalChain(node) || ts.isOptionalChain(unwrap(index))) return undefined;
  const name = isListed ? indexNameFor(statement) : freeName(statement, 'index');
  const declaration = `const ${name} = ${index.getText()}`;
  const opening = isListed
    ? declaration + (startsLine(statement) ? semicolon + newLineAt(statement) : '; ')
    : `{ ${declaration}; `;
  const edits = [insertBefore(statement, opening + guard(name)), replace(index, name)];
  return {
    kind,
    choice: 'skip',
    description,
    edits: () => (isListed ? edits : [...edits, insertAfter(statement, ' }')]),
  };
}

function changeThrough(element: ts.Expression): ts.Node | undefined {
  let target = wrapped(element);
  while (ts.isPropertyAccessExpression(target.parent)) target = wrapped(target.parent);
  return writerOf(target);
}

/** Several removals in one block may be rewritten in one pass, so each later one gets a number. */
function indexNameFor(statement: ts.ExpressionStatement): string {
  const earlier = nodesOfKind(statement.parent, ts.SyntaxKind.CallExpression).filter(
    (call) => call.end <= statement.pos && asMethodCall(call)?.name === 'splice',
  );
  return freeName(statement.parent, earlier.length === 0 ? 'index' : `index${earlier.length + 1}`);
}

function freeName(scope: ts.Node, wanted: string): string {
  // A function's body shares its scope with the parameters.
  const owner = ts.isBlock(scope) ? scope.parent : scope;
  let name = wanted;
  while (identifiersNamed(owner, name).length > 0) name += '_';
  return name;
}

/** `list.slice(0, end)` takes the whole list when `end` is -1. */
export function takeAllWhenMissing({ index, method }: PositionUse): Rewrite | undefined {
  if (method?.name !== 'slice' || method.args.at(1) !== index || !ts.isIdentifier(index)) return undefined;
  return {
    kind: 'decision',
    choice: 'take-all',
    description: 'Take everything when the search finds nothing',
    edits: () => [insertBefore(index, `${index.text} === -1 ? undefined : `)],
  };
}

/** Turns a test for truth into a comparison with the value that stands for "not found". */
export function compareWith(missing: string, use: ts.Expression, choice = 'compare'): Rewrite | undefined {
  const { parent } = use;
  const isNegated = ts.isPrefixUnaryExpression(parent);
  const isDoubled =
    isNegated && ts.isPrefixUnaryExpression(parent.parent) && parent.parent.operator === parent.operator;
  const test = isDoubled ? parent.parent : isNegated ? parent : use;
  const comparison = ` ${isNegated && !isDoubled ? '===' : '!=='} ${missing}`;
  const outer = test.parent;
  const isLoose = ts.isBinaryExpression(outer)
    ? /^(&&|\|\||=)$/.test(outer.operatorToken.getText())
    : !ts.isPrefixUnaryExpression(outer) && !ts.isAsExpression(outer);
  const isSimple = ts.isLeftHandSideExpression(use);
  const edits = isSimple ? keeping(test, isLoose ? [use, comparison] : ['(', use, comparison, ')']) : undefined;
  return edits && { kind: 'decision', choice, description: `Compare with \`${missing}\``, edits: () => edits };
}

export function replaceOperator(
  binary: ts.BinaryExpression,
  operator: string,
  choice = 'compare',
): Rewrite | undefined {
  const isLogical = (node: ts.Node): boolean =>
    ts.isBinaryExpression(node) && /^(&&|\|\|)$/.test(node.operatorToken.getText());
  // `??` does not mix with `||` and `&&`.
  if (operator === '??' && [binary.parent, binary.right].some(isLogical)) return undefined;
  return {
    kind: 'decision',
    choice,
    description: `Use \`${operator}\``,
    edits: () => [replace(binary.operatorToken, operator)],
  };
}

/** `index || 0` as `Math.max(index, 0)`. */
export function clampToZero(fallback: ts.BinaryExpression): Rewrite | undefined {
  const isPlain = numberLiteralOf(fallback.right) === 0 && !ts.isOptionalChain(unwrap(fallback.left));
  const edits = isPlain ? keeping(fallback, ['Math.max(', fallback.left, ', ', fallback.right, ')']) : undefined;
  return (
    edits && { kind: 'decision', choice: 'clamp', description: 'Turn -1 into 0 with `Math.max`', edits: () => edits }
  );
}

/** `xs.indexOf(NaN)` as `xs.findIndex(Number.isNaN)`. */
export function findNaN(call: ts.CallExpression): Rewrite | undefined {
  const callee = asMemberAccess(call.expression);
  if (!callee || !ts.isPropertyAccessExpression(callee.node) || call.arguments.length !== 1) return undefined;
  const { name } = callee.node;
  const finder = callee.name === 'indexOf' ? 'findIndex' : 'findLastIndex';
  return {
    kind: 'decision',
    choice: 'nan',
    description: `Use \`${finder}(Number.isNaN)\``,
    edits: () => [replace(name, finder), replace(call.arguments[0], 'Number.isNaN')],
  };
}

/** Makes a comparison with some other value one with -1, in the same sense. */
export function compareWithSentinel({ node, relation, other }: Comparison): Rewrite | undefined {
  if (other !== node.right) return undefined;
  const operator = relation.endsWith('==')
    ? []
    : [replace(node.operatorToken, relation.startsWith('>') ? '!==' : '===')];
  return decision('compare', 'Compare with `-1`', ...operator, replace(other, '-1'));
}
