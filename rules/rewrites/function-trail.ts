import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { budget } from '../compiler/budget.js';
import { Checker } from '../compiler/checker.js';
import { enclosingFunction, parametersOf, resolveFunction } from '../compiler/functions.js';
import { argumentUseOf, methodCalledOn } from '../compiler/syntax/calls.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { identifiersNamed } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { treatmentBy } from './function-takers.js';
import { mentionsInProject } from './project-mentions.js';

/** A place where a function leaves the code in sight. Run elsewhere as text, it would see none of its file's imports. */
export interface Departure {
  readonly node: ts.Node;
  /** Whether its text is known to be read there. If not, nothing shows that it is only called. */
  readonly isCertain: boolean;
}

export type Definition = ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;

/** The steps from a value to the function inside it: a member's name, `result` or `element`. */
type Path = readonly string[];
const result = '()';
const element = '[]';

const storingMethods = /^(push|unshift|splice|add|set)$/;
const fetchingMethods = /^(at|find|get|pop|shift)$/;
const markupTags = /^(css|html|svg|styled|keyframes|createGlobalStyle)\b/;

/** Follows one function through variables, members, collections, parameters, results and imports. */
export class FunctionTrail {
  readonly departures: Departure[] = [];
  readonly #visited = new Set<ts.Node>();
  readonly #checker: Checker;

  constructor(readonly program: ts.Program) {
    this.#checker = Checker.of(program);
  }

  fromDefinition(definition: Definition, path: Path): void {
    const { name, parent } = definition;
    if (ts.isExpression(definition)) this.#follow(definition, path);
    if (name || ts.isFunctionDeclaration(definition)) {
      this.#followMentions([definition], name, ts.isGetAccessor(definition) ? path.slice(1) : path);
    }
    if (name && ts.isObjectLiteralExpression(parent)) this.#follow(parent, [keyOf(name), ...path]);
  }

  #follow(expression: ts.Expression, path: Path): void {
    if (this.#visited.has(expression) || path.length > budget.propertyDepth) return;
    if (this.#visited.add(expression).size > budget.flowSteps / 10) return this.#depart(expression, false);
    const value = wrapped(expression);
    const { parent } = value;
    const argument = argumentUseOf(value);
    if (argument) this.#pass(argument.call, argument.position, path);
    else if (isConvertedToText(value)) {
      if (isText(path)) this.#depart(parent, true);
    } else if (ts.isTemplateSpan(parent) && ts.isTaggedTemplateExpression(parent.parent.parent)) {
      if (!markupTags.test(parent.parent.parent.tag.getText())) this.#depart(parent, false);
    } else if (ts.isYieldExpression(parent)) this.#depart(parent, false);
    else if (ts.isCallExpression(parent)) {
      if (path[0] === result) this.#follow(parent, path.slice(1));
    } else if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
      if (parent.expression === value) this.#read(parent, path);
    } else if (ts.isBinaryExpression(parent)) {
      const operator = parent.operatorToken.getText();
      if (parent.right === value && /^(\|\||&&|\?\?)?=$/.test(operator)) this.#store(parent.left, path, parent);
      if (/^(\|\||&&|\?\?|,|=)$/.test(operator)) this.#follow(parent, path);
    } else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      const owner = enclosingFunction(value);
      if (owner) this.fromDefinition(owner, [result, ...path]);
    } else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      this.#followMentions([parent], parent.name, path);
      this.#follow(parent.parent, [keyOf(parent.name), ...path]);
    } else if (ts.isArrayLiteralExpression(parent)) this.#follow(parent, [element, ...path]);
    else if (ts.isSpreadAssignment(parent)) this.#follow(parent.parent, path);
    else if (ts.isSpreadElement(parent)) this.#follow(parent, path.slice(1));
    else if (ts.isConditionalExpression(parent) || ts.isAwaitExpression(parent)) this.#follow(parent, path);
    else if (ts.isExportAssignment(parent)) this.#followMentions([parent], undefined, path);
    else if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
      this.#bind(parent.initializer.declarations[0], path.slice(1));
    } else if ((parent as Partial<ts.HasExpressionInitializer>).initializer === value) {
      this.#bind(parent as ts.VariableDeclaration, path);
    }
  }

  #followMentions(declarations: readonly ts.Node[], name: ts.Node | undefined, path: Path): void {
    const matters = (mention: ts.Node): boolean => path[0] === result || !isCallee(mention);
    for (const mention of mentionsInProject(this.program, declarations, name && keyOf(name), matters)) {
      if (ts.isBindingElement(mention)) this.#bind(mention, path);
      else this.#follow(mention, path);
    }
    // An export also travels with its module, as in `import * as helpers`.
    const [first] = declarations;
    if (name && ts.getCombinedModifierFlags(first as ts.Declaration) & ts.ModifierFlags.Export) {
      this.#followMentions([first.getSourceFile()], undefined, [keyOf(name), ...path]);
    }
  }

  #bind(declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement, path: Path): void {
    const { name } = declaration;
    if (!ts.isObjectBindingPattern(name) && !ts.isArrayBindingPattern(name)) {
      return this.#followMentions([declaration], name, path);
    }
    for (const part of name.elements as readonly ts.ArrayBindingElement[]) {
      if (!ts.isBindingElement(part)) continue;
      const key = ts.isArrayBindingPattern(name) ? element : keyOf(part.propertyName ?? part.name);
      if (part.dotDotDotToken) this.#bind(part, path);
      else if (key === path[0]) this.#bind(part, path.slice(1));
    }
  }

  #store(target: ts.Expression, path: Path, assignment?: ts.BinaryExpression): void {
    const place = unwrap(target);
    if (ts.isElementAccessExpression(place)) return this.#store(place.expression, [element, ...path]);
    if (!ts.isIdentifier(place) && !ts.isPropertyAccessExpression(place)) return this.#depart(place, false);
    // JavaScript declares a member or an export by assigning to it.
    const declared = this.#checker.entityOf(place)?.declarations ?? [];
    const declarations = ts.isIdentifier(place) || !assignment ? declared : [...declared, place, assignment];
    if (declarations.length > 0) this.#followMentions(declarations, ts.isIdentifier(place) ? place : place.name, path);
    const holder = ts.isIdentifier(place) ? undefined : variableOf(this.#checker, place.expression);
    if (holder && !holder.getSourceFile().isDeclarationFile)
      this.#bind(holder, [asMemberAccess(place)?.name ?? element, ...path]);
  }

  #read(access: ts.PropertyAccessExpression | ts.ElementAccessExpression, path: Path): void {
    const name = asMemberAccess(access)?.name;
    const call = methodCalledOn(access.expression)?.call;
    const [step, ...rest] = path;
    if (isText(path) && (name === 'toString' || name === 'join')) this.#depart(access, true);
    else if (path.length === 0 || step === result) {
      if (call && name === 'bind') this.#follow(call, path);
      else if (call && step === result) this.#follow(call, rest);
    } else if (step === element && call && name !== undefined) {
      const callback = call.arguments.at(0);
      const visitor = callback && resolveFunction(this.#checker, callback);
      if (visitor)
        for (const parameter of parametersOf(visitor).slice(0, name.startsWith('reduce') ? 2 : 1))
          this.#bind(parameter, rest);
      else if (callback && treatmentBy(this.#checker, call, callback) === 'sends') this.#depart(call, true);
      if (!visitor || name !== 'map') this.#follow(call, fetchingMethods.test(name) ? rest : path);
    } else if (name === undefined || name === step || (step === element && name !== 'length'))
      this.#follow(access, rest);
  }

  #pass(call: ts.CallExpression | ts.NewExpression, position: number, path: Path): void {
    const member = asMemberAccess(call.expression);
    const borrowing = member && position > 0 && /^(call|bind|apply)$/.test(member.name) ? member : undefined;
    const callee = borrowing?.object ?? call.expression;
    const body = resolveFunction(this.#checker, callee) ?? this.#constructorOf(callee);
    if (body) {
      const parameters = parametersOf(body);
      const parameter = parameters.at(position - (borrowing ? 1 : 0)) ?? parameters.find((last) => last.dotDotDotToken);
      if (borrowing?.name === 'apply' || identifiersNamed(body, 'arguments').length > 0) this.#depart(call, false);
      if (parameter) this.#bind(parameter, parameter.dotDotDotToken ? [element, ...path] : path);
      return;
    }
    const treatment = treatmentBy(this.#checker, call, callee);
    if (treatment === 'calls') this.#passThrough(call, position, path);
    // Options such as `{ func }` count; a function deep inside a value is not what the callee was given.
    else if (path.length <= 1) this.#depart(call, treatment === 'sends');
  }

  /** A built-in or a known package may keep the value, or hand it back. */
  #passThrough(call: ts.CallExpression | ts.NewExpression, position: number, path: Path): void {
    const member = asMemberAccess(call.expression);
    const name = member?.name ?? call.expression.getText();
    const [step, ...rest] = path;
    if (member && storingMethods.test(name)) this.#store(member.object, [element, ...path]);
    else if (step === result) this.#follow(call, /^(map|from)$/.test(name) ? [element, ...rest] : rest);
    else if (/^(concat|fill|of|with)$/.test(name) && step !== element) this.#follow(call, [element, ...path]);
    else if (name === 'values') this.#follow(call, [element, ...rest]);
    else if (name === 'entries') this.#follow(call, [element, element, ...rest]);
    else if (name === 'Map' || name === 'fromEntries') this.#follow(call, rest);
    else if (path.length > 0 || /^(useCallback|resolve)$/.test(name)) this.#follow(call, path);
    const target = name === 'assign' && position > 0 ? call.arguments?.at(0) : undefined;
    if (target && !ts.isObjectLiteralExpression(target)) this.#store(target, path);
  }

  #constructorOf(callee: ts.Expression): ts.SignatureDeclaration | undefined {
    const declaration = this.#checker.declarationOf(unwrap(callee));
    return declaration && ts.isClassLike(declaration)
      ? declaration.members.filter(ts.isConstructorDeclaration).find(({ body }) => body)
      : undefined;
  }

  #depart(node: ts.Node, isCertain: boolean): void {
    // Text in an error message is not run.
    if (!isCertain || !ts.findAncestor(node, ts.isThrowStatement)) this.departures.push({ node, isCertain });
  }
}

/** Whether the value's text holds the function's: it is the function, a function around it, or an array of such. */
function isText(path: Path): boolean {
  return path.every((step) => step === result || step === element);
}

function isConvertedToText({ parent }: ts.Expression): boolean {
  if (ts.isTemplateSpan(parent)) return !ts.isTaggedTemplateExpression(parent.parent.parent);
  return ts.isBinaryExpression(parent) && /^\+=?$/.test(parent.operatorToken.getText());
}

function isCallee(node: ts.Node): boolean {
  const value = wrapped(node as ts.Expression);
  return ts.isCallExpression(value.parent) && value.parent.expression === value;
}

function keyOf(name: ts.Node): string {
  return (name as Partial<ts.Identifier>).text ?? element;
}
