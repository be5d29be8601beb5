import ts from 'typescript';

/** The part of a declaration that its users can see. Function bodies count only for what they return, and JSX not at all. */
export interface Surface {
  /** Its text, with each member of a class or an object type apart, so that adding one changes none. */
  readonly pieces: readonly string[];
  /** The names that its type may depend on. */
  readonly types: ReadonlySet<string>;
  /** The names whose values it may hand on. */
  readonly values: ReadonlySet<string>;
}

export function surfaceOf(statement: ts.Node): Surface {
  const pieces: string[] = [];
  const types = new Set<string>();
  const values = new Set<string>();
  const seen = new Set<ts.Node>();

  const textOf = (node: ts.Node, owner: string, isType: boolean): string => {
    if (seen.has(node) || ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
      return '';
    seen.add(node);
    if (ts.isIdentifier(node) && !isMemberName(node)) {
      types.add(node.text);
      if (!isType) values.add(node.text);
    }
    const parts = visibleChildrenOf(node).map((child) => {
      const text = textOf(child, owner, isType || isTypeSyntax(child));
      if (!ts.isClassElement(child) && !ts.isTypeElement(child)) return text;
      pieces.push(`${owner} ${text}`);
      return '';
    });
    return `${node.kind}(${ts.isMemberName(node) || ts.isLiteralExpression(node) ? node.text : parts.join('')})`;
  };

  const { name } = statement as ts.DeclarationStatement;
  pieces.push(textOf(statement, name?.getText() ?? '', isTypeSyntax(statement)));
  // In JavaScript, the types stand in comments.
  const isTyped = /\.[cm]?tsx?$/.test(statement.getSourceFile().fileName);
  for (const tag of isTyped ? [] : (statement.getFullText().match(/@\w+\s*\{.*|@import\b.*/g) ?? [])) {
    pieces.push(tag);
    for (const word of wordsOf(tag)) types.add(word);
  }
  return { pieces, types, values };
}

export function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\p{ID_Continue}$]+/gu));
}

function visibleChildrenOf(node: ts.Node): ts.Node[] {
  const { body, type } = ts.isFunctionLike(node)
    ? (node as ts.FunctionLikeDeclaration)
    : ({} as Partial<ts.FunctionLikeDeclaration>);
  const children: ts.Node[] = [];
  node.forEachChild((child) => void (child !== body && children.push(child)));
  if (!body || type) return children;
  return [...children, ...(ts.isBlock(body) ? resultsOf(body) : [body])];
}

/** What a body returns or stores in `this`, and the local declarations that go into that. */
function resultsOf(body: ts.Block): Set<ts.Node> {
  const results = new Set<ts.Node>();
  const locals: (ts.VariableDeclaration | ts.FunctionDeclaration)[] = [];
  const isConstructor = ts.isConstructorDeclaration(body.parent) && !/\.[cm]?tsx?$/.test(body.getSourceFile().fileName);
  const visit = (node: ts.Node): void => {
    if (ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node)) locals.push(node);
    const isResult = ts.isReturnStatement(node) || ts.isYieldExpression(node);
    if (isResult || (isConstructor && ts.isExpressionStatement(node) && node.getText().startsWith('this.')))
      results.add(node);
    else if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  body.forEachChild(visit);
  for (const result of locals.length > 0 ? results : []) {
    const { types } = surfaceOf(result);
    for (const local of locals) if (boundNames(local).some((name) => types.has(name))) results.add(local);
  }
  return results;
}

export function boundNames(node: ts.Node): string[] {
  const { name } = node as ts.NamedDeclaration;
  if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)))
    return [...name.elements].flatMap(boundNames);
  return name && ts.isIdentifier(name) ? [name.text] : [];
}

function isTypeSyntax(node: ts.Node): boolean {
  const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
  return isType || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isTypeElement(parent);
  return isMember && parent.name === node;
}
