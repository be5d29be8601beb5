import ts from 'typescript';
import { budget } from '../compiler/budget.js';
import { Checker } from '../compiler/checker.js';
import { enclosingFunction, isFunctionWithBody, parametersOf, resolveFunction } from '../compiler/functions.js';
import { memoBySyntax } from '../compiler/memo.js';
import { argumentUseOf, methodCalledOn } from '../compiler/syntax/calls.js';
import { asMemberAccess } from '../compiler/syntax/expressions.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { treatmentBy } from './function-takers.js';
import { mentionsInProject } from './project-mentions.js';

/** A place where a function leaves the code in sight. Run elsewhere as text, it would see none of its file's imports. */
export interface Departure {
  readonly node: ts.Node;
  /** Whether its text is known to be read there. If not, nothing shows that it is only called. */
  readonly isCertain: boolean;
}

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

type Definition = ts.FunctionLikeDeclaration | ts.ClassLikeDeclaration;

const departuresIn = memoBySyntax((program: ts.Program) =>
  memoBySyntax((definition: Definition): readonly Departure[] => {
    if (isWorklet(definition)) return [{ node: definition, isCertain: true }];
    const trail = new Trail(program);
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

/** The steps from a value to the function inside it: a member's name, `result` or `element`. */
type Path = readonly string[];
const result = '()';
const element = '[]';

const storingMethods = /^(push|unshift|add|set)$/;
const fetchingMethods = /^(at|find|get|pop|shift)$/;
const returnsItsArgument = /\b(assign|freeze|useCallback)$/;

/** Follows one function through variables, members, collections, parameters, results and imports. */
class Trail {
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
    } else if (ts.isCallExpression(parent)) {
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
    const matters = (mention: ts.Expression): boolean => path[0] === result || !isCallee(mention);
    for (const mention of mentionsInProject(this.program, declarations, name && keyOf(name), matters)) {
      this.#follow(mention, path);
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
      if (visitor) for (const parameter of parametersOf(visitor).slice(0, 1)) this.#bind(parameter, rest);
      else if (callback && treatmentBy(this.#checker, callback) === 'sends') this.#depart(call, true);
      if (!visitor || name !== 'map') this.#follow(call, fetchingMethods.test(name) ? rest : path);
    } else if (name === undefined || name === step || (step === element && name !== 'length'))
      this.#follow(access, rest);
  }

  #pass(call: ts.CallExpression | ts.NewExpression, position: number, path: Path): void {
    const member = asMemberAccess(call.expression);
    const isBorrowed = member?.name === 'call' && position > 0;
    const callee = isBorrowed ? member.object : call.expression;
    const body = resolveFunction(this.#checker, callee) ?? this.#constructorOf(callee);
    if (body) {
      const parameters = parametersOf(body);
      const parameter = parameters.at(position - Number(isBorrowed)) ?? parameters.find((last) => last.dotDotDotToken);
      if (parameter) this.#bind(parameter, parameter.dotDotDotToken ? [element, ...path] : path);
      return;
    }
    const treatment = treatmentBy(this.#checker, callee);
    // Options such as `{ func }` count; a function deep inside a value is not what the callee was given.
    if (treatment !== 'calls') {
      if (path.length <= 1) this.#depart(call, treatment === 'sends');
    } else if (member && storingMethods.test(member.name)) this.#store(member.object, [element, ...path]);
    else if (returnsItsArgument.test(callee.getText())) this.#follow(call, path);
    else if (member?.name === 'values') this.#follow(call, [element, ...path.slice(1)]);
    else if (member?.name === 'entries') this.#follow(call, [element, element, ...path.slice(1)]);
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

function isCallee(expression: ts.Expression): boolean {
  const value = wrapped(expression);
  return ts.isCallExpression(value.parent) && value.parent.expression === value;
}

function keyOf(name: ts.Node): string {
  return (name as Partial<ts.Identifier>).text ?? element;
}
