import ts from 'typescript';

type Wrapper =
  ts.ParenthesizedExpression | ts.AsExpression | ts.TypeAssertion | ts.NonNullExpression | ts.SatisfiesExpression;

const { ParenthesizedExpression, AsExpression, TypeAssertionExpression, NonNullExpression, SatisfiesExpression } =
  ts.SyntaxKind;

/** Parentheses, casts, `!` and `satisfies`: syntax that leaves the value as it is. */
export function isWrapper(node: ts.Node): node is Wrapper {
  const { kind } = node;
  return (
    kind === ParenthesizedExpression ||
    kind === AsExpression ||
    kind === NonNullExpression ||
    kind === TypeAssertionExpression ||
    kind === SatisfiesExpression
  );
}

export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The expression with all its wrappers: the node whose parent uses the value. */
export function wrapped(expression: ts.Expression): ts.Expression {
  let outer = expression;
  while (isWrapper(outer.parent)) outer = outer.parent;
  return outer;
}
