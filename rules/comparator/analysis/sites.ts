import ts from 'typescript';
import { isVariable, referencesTo, resolveValue } from '../../compiler/bindings.js';
import { budget } from '../../compiler/budget.js';
import type { Checker } from '../../compiler/checker.js';
import { collectionKindOf, isArrayLike } from '../../compiler/collection-kind.js';
import { calleeOf, parametersOf } from '../../compiler/functions.js';
import { libraryExportOf } from '../../compiler/imports.js';
import { branchesOf } from '../../compiler/syntax/branches.js';
import { argumentUseOf, asMethodCall, type MethodCall } from '../../compiler/syntax/calls.js';
import { asMemberAccess, nameOf } from '../../compiler/syntax/expressions.js';
import { valuesOfLiteral } from '../../compiler/syntax/literals.js';
import { nodesOfKind } from '../../compiler/syntax/node-index.js';
import { writtenTypeOf } from '../../compiler/trust.js';
import type { Type } from '../../compiler/type.js';
import { namesAnOrder } from '../../facts/hints.js';
import { callsOf } from '../../flow/callers.js';
import { mentionsOf } from '../../flow/mentions.js';
import { iterationMethods } from '../../models/built-ins.js';
import { asKnownCall, knownFunctionOf } from '../../models/known-calls.js';
import { comparingFunctionsIn, functionAt, isKnownFunction, looksLikeComparator, mayCompare } from './candidates.js';

const { SyntaxKind } = ts;

/** A place where a function is taken as an order. */
export interface Site {
  /** Unwrapped. */
  readonly comparator: ts.Expression;
  /**
   * - `sort`: the built-in sort gets it, at once or through the callee.
   * - `predicate`: `fromLessThan` gets it.
   * - `lookup`: a container that finds a key by a result of 0 gets it.
   * - `adapter`: it is the one argument of a function, which may add cases of its own before anything is sorted.
   * - `named`: only its name, or that of a function without source that gets it, says that it is an order.
   */
  readonly role: 'sort' | 'predicate' | 'lookup' | 'adapter' | 'named' | 'other';
  /** The name that says so. */
  readonly name?: string;
  /** The list that is sorted. */
  readonly list?: ts.Expression;
  readonly elementType?: Type;
}

/** A call of the built-in `sort` or `toSorted`. In untyped code, any method of that name counts. */
export function asBuiltInSort(checker: Checker, node: ts.Node): MethodCall | undefined {
  const call = asMethodCall(node);
  if (!call || (call.name !== 'sort' && call.name !== 'toSorted')) return undefined;
  if (muchUsedArrayTypeOf(checker, call.receiver)) return call;
  const kind = collectionKindOf(checker, call.receiver);
  if (kind === 'untyped') return call.args.length > 1 ? undefined : call;
  // Looking the method up would infer the receiver's type a second time.
  const isPlain =
    isArrayLike(kind) && checker.uncastTypeOf(call.receiver).present.every(({ entity }) => entity?.isBuiltIn);
  if (isPlain && !call.isBorrowed) return call;
  const method = asMemberAccess(call.call.expression);
  const holder = call.isBorrowed && method ? asMemberAccess(method.object) : method;
  const symbol = holder && checker.entityOf(holder.node);
  return (symbol ? symbol.isBuiltIn : isArrayLike(kind)) ? call : undefined;
}

export function sitesIn(checker: Checker, file: ts.SourceFile): Site[] {
  const sites: Site[] = [];
  const addIfDeclared = (value: ts.Expression | undefined, name: string | undefined): void => {
    if (!value || !(namesAnOrder(name) ? isKnownFunction(checker, value) : looksLikeComparator(checker, value))) return;
    const elementType = comparedTypeOf(checker.expectedTypeOf(value), name);
    if (elementType) sites.push({ comparator: value, role: roleOfOption(checker, value), elementType });
  };
  for (const call of nodesOfKind<ts.CallExpression>(file, SyntaxKind.CallExpression))
    sites.push(...sitesOfCall(checker, call));
  for (const call of nodesOfKind<ts.NewExpression>(file, SyntaxKind.NewExpression))
    sites.push(...sitesOfCall(checker, call));
  for (const { name, initializer } of nodesOfKind<ts.PropertyAssignment>(file, SyntaxKind.PropertyAssignment)) {
    addIfDeclared(initializer, ts.isIdentifier(name) ? name.text : undefined);
  }
  for (const { name } of nodesOfKind<ts.ShorthandPropertyAssignment>(file, SyntaxKind.ShorthandPropertyAssignment)) {
    addIfDeclared(name, name.text);
  }
  for (const { name, initializer } of nodesOfKind<ts.JsxAttribute>(file, SyntaxKind.JsxAttribute)) {
    if (initializer && ts.isJsxExpression(initializer)) addIfDeclared(initializer.expression, name.getText());
  }
  for (const kind of [SyntaxKind.VariableDeclaration, SyntaxKind.PropertyDeclaration, SyntaxKind.Parameter] as const) {
    for (const { type, initializer } of nodesOfKind<
      ts.VariableDeclaration | ts.PropertyDeclaration | ts.ParameterDeclaration
    >(file, kind)) {
      if (type && ts.isTypeReferenceNode(type) && initializer && namesAnOrder(type.typeName.getText())) {
        addIfDeclared(initializer, type.typeName.getText());
      }
    }
  }
  const used = sites.flatMap((site) =>
    branchesOf(site.comparator)
      .flatMap((branch) => entriesBehind(checker, branch))
      .map((comparator) => ({ ...site, comparator })),
  );
  return [...used, ...namedSitesIn(checker, file, used)];
}

/** Each comparator that `orders[name]` can pick from a table of the same file. */
function entriesBehind(checker: Checker, comparator: ts.Expression): ts.Expression[] {
  const lookup = resolveValue(checker, comparator);
  const table =
    ts.isElementAccessExpression(lookup) && !asMemberAccess(lookup)
      ? resolveValue(checker, lookup.expression)
      : undefined;
  if (!table || !ts.isObjectLiteralExpression(table) || table.getSourceFile() !== comparator.getSourceFile())
    return [comparator];
  return valuesOfLiteral(table).flatMap(branchesOf);
}

function sitesOfCall(checker: Checker, call: ts.CallExpression | ts.NewExpression): Site[] {
  if (!call.arguments?.length) return [];
  const sort = ts.isCallExpression(call) ? asBuiltInSort(checker, call) : undefined;
  if (sort) {
    const elementType = (muchUsedArrayTypeOf(checker, sort.receiver) ?? checker.typeOf(sort.receiver)).element;
    return sort.args.slice(0, 1).map((comparator) => ({ comparator, role: 'sort', list: sort.receiver, elementType }));
  }
  const name = nameOf(call.expression);
  if (name !== undefined && iterationMethods.has(name)) return [];
  const known = name === 'sort' && knownFunctionOf(checker, call.expression);
  if (known && known.model.callback === 'comparator') {
    const [comparator, list] = known.model.subject === 1 ? call.arguments : [call.arguments[1], call.arguments[0]];
    return comparator ? [{ comparator, role: 'sort', list, elementType: list && checker.typeOf(list).element }] : [];
  }
  return call.arguments.flatMap((comparator, position): Site[] => {
    const isExpected = namesAnOrder(name) || name === 'fromLessThan';
    if (!(isExpected ? isKnownFunction : looksLikeComparator)(checker, comparator)) return [];
    if (libraryExportOf(checker, call.expression) === 'fromLessThan') return [{ comparator, role: 'predicate' }];
    const isSorted = ts.isCallExpression(call) && reachesSort(checker, call, position, budget.callDepth);
    const declaredName = orderNameOfParameter(checker, call, position);
    const elementType =
      declaredName === undefined ? undefined : comparedTypeOf(checker.expectedTypeOf(comparator), declaredName);
    if (isSorted || elementType)
      return [{ comparator, role: isSorted ? 'sort' : roleOfOption(checker, comparator), elementType }];
    const isBlind =
      isExpected &&
      ts.isFunctionLike(comparator) &&
      mayCompare(comparator) &&
      !asKnownCall(checker, call) &&
      checker.typeOf(call.expression).isUntyped;
    return isBlind ? [{ comparator, role: 'named', name }] : [];
  });
}

/** The name by which a parameter, its type or its function says "comparator". Resolves no overload, which is costly. */
function orderNameOfParameter(
  checker: Checker,
  call: ts.CallExpression | ts.NewExpression,
  position: number,
): string | undefined {
  const callee = checker.typeOf(call.expression).nonNull;
  return (ts.isCallExpression(call) ? callee.signatures : callee.constructSignatures)
    .flatMap(({ parameters }) => parameters.at(Math.min(position, parameters.length - 1)) ?? [])
    .flatMap((parameter) => {
      const declaration = parameter.declaration;
      const type =
        declaration && ts.isParameter(declaration) ? (declaration.type ?? ts.getJSDocType(declaration)) : undefined;
      const members = type && ts.isUnionTypeNode(type) ? type.types : [type];
      const names = members
        .map((member) => (member && ts.isArrayTypeNode(member) ? member.elementType : member))
        .map((member) => (member && ts.isTypeReferenceNode(member) ? member.typeName.getText() : undefined));
      return [parameter.name, ...names, nameOf(call.expression)];
    })
    .find(namesAnOrder);
}

/** The `T` of a type `(a: T, b: T) => number`, if the type or its holder is named as a comparator. */
function comparedTypeOf(type: Type | undefined, holderName: string | undefined): Type | undefined {
  const callable = type ? type.present.filter((member) => member.signatures.length > 0) : [];
  if (callable.length !== 1) return undefined;
  const [signature, ...overloads] = callable[0].signatures;
  const typeName = callable[0].aliasName ?? callable[0].entity?.name;
  if (overloads.length > 0 || signature.parameters.length !== 2) return undefined;
  if (!namesAnOrder(holderName) && !namesAnOrder(typeName)) return undefined;
  const [first, second] = signature.parameters.map((parameter) => parameter.type);
  return first === second && signature.result.is('number') ? first : undefined;
}

/** Whether the callee hands the argument on to the built-in sort. */
function reachesSort(checker: Checker, call: ts.CallExpression, position: number, depth: number): boolean {
  const callee = depth > 0 ? calleeOf(checker, call) : undefined;
  const parameter = callee && parametersOf(callee).at(position);
  if (!parameter || !isVariable(parameter) || parameter.dotDotDotToken) return false;
  return referencesTo(checker, parameter)
    .slice(0, 3)
    .some((reference) => {
      const use = argumentUseOf(reference);
      if (!use || !ts.isCallExpression(use.call)) return false;
      return (
        asBuiltInSort(checker, use.call)?.args[0] === reference ||
        reachesSort(checker, use.call, use.position, depth - 1)
      );
    });
}

function roleOfOption(checker: Checker, value: ts.Expression): Site['role'] {
  const holder = ts.isObjectLiteralElement(value.parent) ? (value.parent.parent as ts.Expression) : value;
  const call = argumentUseOf(holder)?.call;
  const name = call && libraryExportOf(checker, call.expression);
  if (name !== undefined) return name.startsWith('Sorted') ? 'lookup' : 'other';
  const isAlone = holder === value && call && ts.isCallExpression(call) && call.arguments.length === 1;
  return isAlone && !namesAnOrder(nameOf(call.expression)) ? 'adapter' : 'other';
}

/** The functions that are named as orders, and that their file neither sorts with nor calls. */
function namedSitesIn(checker: Checker, file: ts.SourceFile, used: readonly Site[]): Site[] {
  const known = new Set(used.map(({ comparator }) => functionAt(checker, comparator)));
  return comparingFunctionsIn(file).flatMap((fn): Site[] => {
    const name = ts.getNameOfDeclaration(fn);
    if (!name || !ts.isIdentifier(name) || !namesAnOrder(name.text) || known.has(fn)) return [];
    const [first, second] = parametersOf(fn).map((parameter) => writtenTypeOf(parameter)?.getText());
    if (first !== second || callsOf(checker, fn).length > 0) return [];
    return [{ comparator: ts.isExpression(fn) ? fn : name, role: 'named', name: name.text }];
  });
}

/** The declared type of an array with very many mentions. Narrowing it takes TypeScript a pass over the earlier ones. */
function muchUsedArrayTypeOf(checker: Checker, list: ts.Expression): Type | undefined {
  const isMuchUsed = ts.isIdentifier(list) && mentionsOf(checker, list).length > budget.storeMentions;
  const type = isMuchUsed ? checker.entityOf(list)?.type : undefined;
  return type?.collectionKind === 'array' && type.entity?.isBuiltIn ? type : undefined;
}
