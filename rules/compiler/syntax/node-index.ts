import ts from 'typescript';
import { addTo, memoBySyntax } from '../memo.js';

interface NodeIndex {
  readonly byKind: (ts.Node[] | undefined)[];
  readonly byName: Map<string, ts.Identifier[]>;
}

/** One walk of a file serves every rule. It uses a stack of its own, as generated code nests deeply. */
const indexOf = memoBySyntax((sourceFile: ts.SourceFile): NodeIndex => {
  const { Identifier, PrivateIdentifier, FirstTypeNode, LastTypeNode, TypeQuery, InterfaceDeclaration } = ts.SyntaxKind;
  const index: NodeIndex = { byKind: new Array<undefined>(ts.SyntaxKind.Count), byName: new Map() };
  const pending: ts.Node[] = [sourceFile];
  const push = (child: ts.Node): undefined => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { kind } = node;
    if (kind === Identifier || kind === PrivateIdentifier) {
      addTo(index.byName, (node as ts.Identifier).text, node as ts.Identifier);
      continue;
    }
    const isTypeOnly = (kind >= FirstTypeNode && kind <= LastTypeNode) || kind === InterfaceDeclaration;
    if (!isTypeOnly || kind === TypeQuery) (index.byKind[kind] ??= []).push(node);
    let first = pending.length;
    ts.forEachChild(node, push);
    for (let last = pending.length - 1; first < last; first++, last--) {
      const child = pending[first];
      pending[first] = pending[last];
      pending[last] = child;
    }
  }
  return index;
});

/** The nodes of one kind inside `scope`, in source order. Identifiers and types are not listed. O(log n + k). */
export function nodesOfKind<Found extends ts.Node = ts.Node>(scope: ts.Node, kind: Found['kind']): readonly Found[] {
  return within(scope, indexOf(scope.getSourceFile()).byKind[kind] ?? []) as readonly Found[];
}

/** The identifiers and `#private` names with this text inside `scope`, in source order. O(log n + k). */
export function identifiersNamed(scope: ts.Node, name: string): readonly ts.Identifier[] {
  return within(scope, indexOf(scope.getSourceFile()).byName.get(name) ?? []);
}

/** Every identifier inside `scope`, outermost first. It walks the code, so it suits a small scope. */
export const identifiersIn = memoBySyntax((scope: ts.Node): readonly ts.Identifier[] => {
  const nodes = [scope];
  for (const node of nodes) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes.filter(ts.isIdentifier);
});

function within<Found extends ts.Node>(scope: ts.Node, nodes: readonly Found[]): readonly Found[] {
  if (scope.kind === ts.SyntaxKind.SourceFile) return nodes;
  let start = firstAtOrAfter(nodes, scope.pos);
  // An ancestor can start where the scope does.
  while (start < nodes.length && nodes[start].pos === scope.pos && nodes[start].end > scope.end) start++;
  return nodes.slice(start, firstAtOrAfter(nodes, scope.end));
}

function firstAtOrAfter(nodes: readonly ts.Node[], position: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (nodes[middle].pos < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
