import ts from 'typescript';
import { isFunctionWithBody } from '../compiler/functions.js';
import { memoBySyntax } from '../compiler/memo.js';
import { type Definition, type Departure, FunctionTrail } from './function-trail.js';

/** Where a function or class around the position is turned into text, or else where one escapes to unseen code. */
export function departureAt(program: ts.Program, file: ts.SourceFile, position: number): Departure | undefined {
  const departures: Departure[] = [];
  for (let node: ts.Node | undefined = file; node; node = childAround(node, position)) {
    if (isFunctionWithBody(node)) departures.push(...departuresIn(program)(node));
    // Frameworks take classes all the time, to construct them.
    else if (ts.isClassLike(node)) departures.push(...departuresIn(program)(node).filter(({ isCertain }) => isCertain));
  }
  return departures.find(({ isCertain }) => isCertain) ?? departures.at(0);
}

function childAround(parent: ts.Node, position: number): ts.Node | undefined {
  return ts.forEachChild(parent, (child) => (position < child.end && child.getStart() < position ? child : undefined));
}

const departuresIn = memoBySyntax((program: ts.Program) =>
  memoBySyntax((definition: Definition): readonly Departure[] => {
    if (isWorklet(definition)) return [{ node: definition, isCertain: true }];
    const trail = new FunctionTrail(program);
    trail.fromDefinition(definition, []);
    return trail.departures;
  }),
);

/** React Native's worklets are marked by a directive. */
function isWorklet(definition: Definition): boolean {
  const { body } = definition as ts.FunctionLikeDeclaration;
  const first = body && ts.isBlock(body) ? body.statements.at(0) : undefined;
  return first !== undefined && /^['"]worklet['"]/.test(first.getText());
}
