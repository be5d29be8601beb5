import ts from 'typescript';

export function hasModifier(declaration: ts.Node, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration as ts.Declaration) & flags) !== 0;
}

export function isAsync(fn: ts.Node): boolean {
  return hasModifier(fn, ts.ModifierFlags.Async);
}

/** A `#name` or a member marked `private`. */
export function isPrivateMember(member: ts.NamedDeclaration): boolean {
  return (
    (member.name !== undefined && ts.isPrivateIdentifier(member.name)) || hasModifier(member, ts.ModifierFlags.Private)
  );
}

export function isInJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** The member or position that a part of a pattern takes. */
export function keyOfBinding(element: ts.BindingElement): string {
  const { parent, propertyName, name } = element;
  return ts.isArrayBindingPattern(parent) ? String(parent.elements.indexOf(element)) : (propertyName ?? name).getText();
}
