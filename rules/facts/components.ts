import ts from 'typescript';
import { isVariable, type Variable, variableOf } from '../compiler/bindings.js';
import type { Checker } from '../compiler/checker.js';
import { enclosingFunction } from '../compiler/functions.js';
import { memoBySyntax } from '../compiler/memo.js';
import { calleeNameOf } from '../compiler/syntax/calls.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { hints } from './hints.js';

function setsState(file: ts.SourceFile): boolean {
  return identifiersNamed(file, 'setState').length > 0 && identifiersNamed(file, 'render').length > 0;
}

/** A parameter named so, or the pattern of a function that renders JSX under a component's name. */
export function takesProps({ name, parent: fn }: ts.ParameterDeclaration): boolean {
  if (ts.isIdentifier(name)) return hints.props.test(name.text) && rendersOrSetsUp(fn);
  const holder = ts.isFunctionDeclaration(fn) ? fn : ts.findAncestor(fn, ts.isVariableDeclaration);
  const isOutermost = enclosingFunction(fn) === undefined;
  return isOutermost && /^[A-Z]/.test(holder?.name?.getText() ?? '') && rendersOrSetsUp(fn);
}

function rendersOrSetsUp(fn: ts.SignatureDeclaration): boolean {
  const { JsxElement, JsxSelfClosingElement, JsxFragment } = ts.SyntaxKind;
  const scope = ts.findAncestor(fn, ts.isClassLike) ?? fn;
  return (
    fn.name?.getText() === 'setup' ||
    [JsxElement, JsxSelfClosingElement, JsxFragment].some((kind) => nodesOfKind(scope, kind).length > 0)
  );
}

/** Whether a member of `this` holds what a component is given, or its state or store. */
export function isComponentInput(self: ts.Node, name: string): boolean {
  if (hints.props.test(name) || name === '$store') return true;
  return name === 'state' ? setsState(self.getSourceFile()) : declaredPropsIn(self.getSourceFile()).has(name);
}

/** The names under `props` in the options of a Vue component. */
const declaredPropsIn = memoBySyntax((file: ts.SourceFile): ReadonlySet<string> => {
  const isOptions = ({ parent }: ts.Node): boolean =>
    ts.isExportAssignment(parent) || (ts.isCallExpression(parent) && ts.isExportAssignment(parent.parent));
  return new Set(
    identifiersNamed(file, 'props').flatMap(({ parent }) => {
      const list = ts.isPropertyAssignment(parent) && isOptions(parent.parent) ? unwrap(parent.initializer) : undefined;
      if (list && ts.isArrayLiteralExpression(list))
        return list.elements.filter(ts.isStringLiteralLike).map(({ text }) => text);
      return list && ts.isObjectLiteralExpression(list)
        ? list.properties.flatMap(({ name }) => name?.getText() ?? [])
        : [];
    }),
  );
});

/** Whether the function only derives a value, and runs whenever that is asked for: a getter, a computed value or `render`. */
export function onlyDerives(fn: ts.Node): boolean {
  if (!ts.isFunctionLike(fn)) return false;
  if (ts.isGetAccessor(fn) || (ts.isMethodDeclaration(fn) && fn.name.getText() === 'render')) return true;
  if (ts.isCallExpression(fn.parent)) return hints.derives.test(calleeNameOf(fn.parent));
  const group = (ts.isPropertyAssignment(fn.parent) ? fn.parent : fn).parent.parent as ts.Node | undefined;
  return group !== undefined && ts.isPropertyAssignment(group) && group.name.getText() === 'computed';
}

/** The two names of `const [value, setValue] = useState(seed)`. */
export interface StateHook {
  readonly setter: Variable;
  readonly seed: ts.Expression | undefined;
}

/** The hook whose state a variable holds: as its value, or as the parameter of an updater. */
export function stateHookOf(checker: Checker, variable: Variable): StateHook | undefined {
  const update = ts.isParameter(variable) ? variable.parent.parent : undefined;
  const name = update && ts.isCallExpression(update) ? variableOf(checker, update.expression) : variable;
  if (!name || !ts.isBindingElement(name) || !ts.isArrayBindingPattern(name.parent)) return undefined;
  const [value, setter] = name.parent.elements;
  const hook = name.parent.parent.initializer;
  if (!hook || !ts.isCallExpression(hook) || calleeNameOf(hook) !== 'useState') return undefined;
  const isState = setter && isVariable(setter) && name === (update ? setter : value);
  return isState ? { setter, seed: hook.arguments.at(0) } : undefined;
}
