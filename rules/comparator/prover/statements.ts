import ts from 'typescript';
import { budget } from '../../compiler/budget.js';
import { parametersOf } from '../../compiler/functions.js';
import { globalNameOf } from '../../compiler/imports.js';
import { isAsync } from '../../compiler/syntax/declarations.js';
import { numberLiteralOf } from '../../compiler/syntax/expressions.js';
import { asForwardWalk } from '../../flow/walks.js';
import { evaluate, listOf } from './expressions.js';
import { rejected, unsupported } from './interruptions.js';
import { traitsOfType } from './keys.js';
import { readMember } from './members.js';
import type { Run } from './model.js';
import { areEqual, isTruthy } from './operators.js';
import { declare } from './scopes.js';
import { constant, isTwoSided, type Scope, sidesOf, type Value } from './values.js';

/** How a statement ended, unless it ran on. */
type Completion = { readonly value: Value; readonly returned?: ts.Expression } | 'break' | 'continue' | undefined;

/** The result of a function whose source is known. */
export function invoke(
  run: Run,
  closure: NonNullable<Value['closure']>,
  args: readonly Value[],
  receiver?: Value,
): Value {
  const { fn } = closure;
  const isDeferred = fn.asteriskToken ?? isAsync(fn);
  if (isDeferred || run.depth > budget.callDepth) throw unsupported;
  const scope: Scope = {
    variables: new Map(),
    parent: closure.scope,
    receiver: ts.isArrowFunction(fn) ? closure.scope.receiver : receiver,
  };
  run.depth++;
  for (const [index, parameter] of parametersOf(fn).entries()) {
    bind(
      run,
      scope,
      parameter,
      parameter.dotDotDotToken ? listOf(args.slice(index)) : (args[index] ?? constant(undefined)),
    );
  }
  const completion = ts.isBlock(fn.body)
    ? execute(run, scope, fn.body)
    : { value: evaluate(run, scope, fn.body), returned: fn.body };
  run.depth--;
  const { value, returned } =
    typeof completion === 'object' ? completion : { value: constant(undefined), returned: undefined };
  if (isTwoSided(sidesOf(args) | (receiver?.sides ?? 0))) run.exits.push({ fn, returned });
  return value;
}

function bind(run: Run, scope: Scope, target: ts.ParameterDeclaration | ts.BindingElement, given: Value): void {
  if (target.initializer) given.key?.noteConstant(undefined);
  const value = target.initializer && given.content === undefined ? evaluate(run, scope, target.initializer) : given;
  bindName(run, scope, target.name, value);
}

function bindName(run: Run, scope: Scope, name: ts.BindingName, value: Value): void {
  if (ts.isIdentifier(name)) return declare(run, scope, name, value);
  for (const [index, element] of name.elements.entries()) {
    if (ts.isOmittedExpression(element)) continue;
    if (element.dotDotDotToken) throw unsupported;
    const member = ts.isArrayBindingPattern(name) ? constant(index) : memberNameOf(run, scope, element);
    bind(run, scope, element, readMember(run, value, member, element.name));
  }
}

function memberNameOf(run: Run, scope: Scope, element: ts.BindingElement): Value {
  const name = element.propertyName ?? (element.name as ts.Identifier);
  return ts.isComputedPropertyName(name) ? evaluate(run, scope, name.expression) : constant(name.text);
}

function execute(run: Run, scope: Scope, statement: ts.Statement): Completion {
  if (ts.isBlock(statement)) return executeAll(run, scope, statement.statements);
  if (ts.isReturnStatement(statement)) {
    const returned = statement.expression;
    return { value: returned ? evaluate(run, scope, returned) : constant(undefined), returned };
  }
  if (ts.isIfStatement(statement)) {
    const branch = isTruthy(evaluate(run, scope, statement.expression))
      ? statement.thenStatement
      : statement.elseStatement;
    return branch && execute(run, scope, branch);
  }
  if (ts.isSwitchStatement(statement)) return executeSwitch(run, scope, statement);
  if (ts.isForOfStatement(statement)) return executeForOf(run, scope, statement);
  if (ts.isForStatement(statement)) return executeFor(run, scope, statement);
  if (ts.isBreakOrContinueStatement(statement) && !statement.label) {
    return ts.isBreakStatement(statement) ? 'break' : 'continue';
  }
  if (ts.isThrowStatement(statement)) throw rejected;
  if (ts.isVariableStatement(statement)) {
    for (const { name, initializer } of statement.declarationList.declarations) {
      bindName(run, scope, name, initializer ? evaluate(run, scope, initializer) : constant(undefined));
    }
  } else if (ts.isExpressionStatement(statement)) {
    const { expression } = statement;
    if (!ts.isCallExpression(expression)) evaluate(run, scope, expression);
    // Any other call made for its effect may be an assertion that rules this case out.
    else if (!globalNameOf(run.model.knowledge.checker, expression.expression)?.startsWith('console.'))
      throw unsupported;
  } else if (!ts.isFunctionDeclaration(statement) && !ts.isEmptyStatement(statement)) throw unsupported;
  return undefined;
}

function executeAll(run: Run, scope: Scope, statements: readonly ts.Statement[]): Completion {
  for (const statement of statements) {
    const completion = execute(run, scope, statement);
    if (completion) return completion;
  }
  return undefined;
}

function executeSwitch(run: Run, scope: Scope, { expression, caseBlock: { clauses } }: ts.SwitchStatement): Completion {
  const value = evaluate(run, scope, expression);
  const matched = clauses.findIndex(
    (clause) => ts.isCaseClause(clause) && areEqual(run, value, evaluate(run, scope, clause.expression), true),
  );
  const taken = matched >= 0 ? matched : clauses.findIndex(ts.isDefaultClause);
  const reached = taken >= 0 ? clauses.slice(taken) : [];
  const completion = executeAll(
    run,
    scope,
    reached.flatMap((clause) => clause.statements),
  );
  return completion === 'break' ? undefined : completion;
}

/** A loop over criteria. A list whose items are unknown is taken to have one. */
function executeForOf(run: Run, scope: Scope, { initializer, expression, statement }: ts.ForOfStatement): Completion {
  const list = evaluate(run, scope, expression);
  if (!ts.isVariableDeclarationList(initializer) || (list.sides !== 0 && !list.items)) throw unsupported;
  const { name } = initializer.declarations[0];
  const { checker } = run.model.knowledge;
  const items = list.items ?? [run.model.read(`${list.shape}[0]`, [list], () => traitsOfType(checker.typeOf(name)))];
  for (const item of items) {
    bindName(run, scope, name, item);
    const completion = execute(run, scope, statement);
    if (completion === 'break') break;
    if (typeof completion === 'object') return completion;
  }
  return undefined;
}

/** The same by index. */
function executeFor(run: Run, scope: Scope, loop: ts.ForStatement): Completion {
  const walk = asForwardWalk(run.model.knowledge.checker, loop);
  const list = walk && evaluate(run, scope, walk.list);
  if (!walk?.counter || list?.sides !== 0 || numberLiteralOf(walk.counter.initializer ?? walk.list) !== 0)
    throw unsupported;
  for (let index = 0; index < (list.items?.length ?? 1); index++) {
    declare(run, scope, walk.counter.name, constant(index));
    const completion = execute(run, scope, loop.statement);
    if (completion === 'break') break;
    if (typeof completion === 'object') return completion;
  }
  return undefined;
}
