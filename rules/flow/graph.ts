import ts from 'typescript';
import { isFunctionWithBody } from '../compiler/functions.js';
import { iterationCallOf } from './loops.js';
import { memoBySyntax } from '../compiler/memo.js';
import { unwrap } from '../compiler/syntax/wrappers.js';

/**
 * One step of evaluation. An expression's step follows those of its operands, and a variable declaration's follows
 * its initializer. A loop statement's step starts each round; for `for…of` it is the taking of an element. The
 * callback of an iteration method is part of the graph, as a loop whose rounds start at the function's own step.
 */
export interface Step {
  readonly node: ts.Node;
  /** Grows along every edge but those that close a loop. */
  readonly order: number;
  readonly next: Step[];
  readonly previous: Step[];
  /** The last `order` of the outermost loop round the step, else its own: nothing later leads here. */
  horizon: number;
}

/** The function, class member or file whose graph holds the node. Its own step is the entry. */
export function flowOwnerOf(node: ts.Node): ts.Node {
  let owner = node;
  while (!ts.isSourceFile(owner)) {
    owner = owner.parent;
    if (isFunctionWithBody(owner) ? !iterationCallOf(owner) : isClassInitializer(owner)) break;
  }
  return owner;
}

export function stepOf(node: ts.Node): Step | undefined {
  return graphOf(flowOwnerOf(node)).steps.get(node);
}

export function entryOf(owner: ts.Node): Step {
  return graphOf(owner).entry;
}

function isClassInitializer(node: ts.Node): boolean {
  return ts.isPropertyDeclaration(node) || ts.isClassStaticBlockDeclaration(node);
}

const graphOf = memoBySyntax((owner: ts.Node) => new GraphBuilder(owner));

type Jump = ts.BreakOrContinueStatement | ts.ReturnStatement | ts.ThrowStatement;

function isJump(node: ts.Node): node is Jump {
  return ts.isBreakOrContinueStatement(node) || ts.isReturnStatement(node) || ts.isThrowStatement(node);
}

interface JumpTarget {
  readonly node: ts.Node;
  readonly breaks: Step[];
  readonly continues: Step[];
}

class GraphBuilder {
  readonly steps = new Map<ts.Node, Step>();
  readonly entry: Step;
  readonly #all: Step[] = [];
  readonly #targets: JumpTarget[] = [];
  /** The steps that nothing leads to, such as that of a block which ends in a jump. */
  readonly #dead = new Set<Step>();
  /** The steps that lead to the next one. */
  #open: Step[] = [];
  /** The steps that may throw into the nearest `catch`. */
  #throwing: Step[] | undefined;

  constructor(owner: ts.Node) {
    this.entry = this.#add(owner);
    this.#visitChildren(owner);
  }

  #add(node: ts.Node): Step {
    const order = this.#all.length;
    const step: Step = { node, order, next: [], previous: [], horizon: order };
    this.#link(step);
    if (order > 0 && !this.#isReached()) this.#dead.add(step);
    this.#all.push(step);
    this.steps.set(node, step);
    this.#open = [step];
    return step;
  }

  #isReached(): boolean {
    return this.#open.some((step) => !this.#dead.has(step));
  }

  #link(step: Step): void {
    for (const from of this.#open) {
      from.next.push(step);
      step.previous.push(from);
    }
  }

  #visitChildren(node: ts.Node): void {
    ts.forEachChild(node, this.#visit);
  }

  readonly #visit = (node: ts.Node | undefined): undefined => {
    if (!node || ts.isTypeNode(node) || ts.isInterfaceDeclaration(node) || isClassInitializer(node)) return;
    if (ts.isFunctionLike(node)) {
      if (iterationCallOf(node)) this.#callback(node as ts.ArrowFunction);
      else this.#add(node);
    } else if (ts.isIfStatement(node)) this.#branch(node.expression, node.thenStatement, node.elseStatement);
    else if (ts.isConditionalExpression(node)) {
      this.#branch(node.condition, node.whenTrue, node.whenFalse);
      this.#add(node);
    } else if (ts.isBinaryExpression(node)) this.#binary(node);
    else if (ts.isIterationStatement(node, false)) this.#loop(node);
    else if (ts.isSwitchStatement(node)) this.#switch(node);
    else if (ts.isTryStatement(node)) this.#try(node);
    else if (ts.isLabeledStatement(node)) {
      const { breaks } = this.#within(node, node.statement);
      this.#open = [...this.#open, ...breaks];
    } else if (isJump(node)) this.#jump(node);
    else {
      this.#visitChildren(node);
      const step = this.#add(node);
      if (ts.isCallExpression(node) || ts.isNewExpression(node) || ts.isAwaitExpression(node))
        this.#throwing?.push(step);
    }
  };

  #within(node: ts.Node, body: ts.Node): JumpTarget {
    const target: JumpTarget = { node, breaks: [], continues: [] };
    this.#targets.push(target);
    this.#visit(body);
    this.#targets.pop();
    return target;
  }

  /** Leaves open the steps after which the test holds, and returns those after which it fails. */
  #test(test: ts.Expression | undefined): Step[] {
    if (!test) return [];
    const inner = unwrap(test);
    const operator = ts.isBinaryExpression(inner) ? inner.operatorToken.kind : undefined;
    if (ts.isBinaryExpression(inner) && operator === ts.SyntaxKind.AmpersandAmpersandToken) {
      const failed = [...this.#test(inner.left), ...this.#test(inner.right)];
      this.#add(inner);
      return failed;
    }
    this.#visit(test);
    const isAlwaysTrue = inner.kind === ts.SyntaxKind.TrueKeyword || (ts.isNumericLiteral(inner) && inner.text !== '0');
    return isAlwaysTrue ? [] : this.#open;
  }

  #branch(test: ts.Expression, whenTrue: ts.Node, whenFalse: ts.Node | undefined): void {
    const failed = this.#test(test);
    this.#visit(whenTrue);
    const afterTrue = this.#open;
    this.#open = failed;
    this.#visit(whenFalse);
    this.#open = [...afterTrue, ...this.#open];
  }

  #binary(outermost: ts.BinaryExpression): void {
    // A long `a + b + c + …` would overflow the stack if it were walked by recursion.
    const chain = [outermost];
    for (let { left } = outermost; ts.isBinaryExpression(left); { left } = left) chain.push(left);
    this.#visit(chain[chain.length - 1].left);
    for (const node of chain.reverse()) {
      const skipping = shortCircuits.has(node.operatorToken.kind) ? this.#open : [];
      this.#visit(node.right);
      this.#open = [...this.#open, ...skipping];
      this.#add(node);
    }
  }

  #loop(loop: ts.IterationStatement): void {
    const walks = ts.isForOfStatement(loop) || ts.isForInStatement(loop);
    if (walks) this.#visit(loop.expression);
    else if (ts.isForStatement(loop)) this.#visit(loop.initializer);
    const head = this.#add(loop);
    let exits: Step[] = [];
    if (walks) {
      exits = [head];
      this.#visit(loop.initializer);
    } else if (ts.isForStatement(loop)) exits = this.#test(loop.condition);
    else if (ts.isWhileStatement(loop)) exits = this.#test(loop.expression);
    const { breaks, continues } = this.#within(loop, loop.statement);
    this.#open = [...this.#open, ...continues];
    if (ts.isForStatement(loop)) this.#visit(loop.incrementor);
    else if (ts.isDoStatement(loop)) exits = this.#test(loop.expression);
    this.#closeLoop(head, [...exits, ...breaks]);
  }

  #callback(fn: ts.ArrowFunction): void {
    const head = this.#add(fn);
    fn.parameters.forEach(this.#visit);
    const { continues, breaks } = this.#within(fn, fn.body);
    this.#open = [...this.#open, ...continues];
    this.#closeLoop(head, [head, ...breaks]);
  }

  #closeLoop(head: Step, exits: Step[]): void {
    this.#link(head);
    const horizon = this.#all.length - 1;
    for (let order = head.order; order <= horizon; order++) this.#all[order].horizon = horizon;
    this.#open = exits;
  }

  #switch(node: ts.SwitchStatement): void {
    this.#visit(node.expression);
    const tested = this.#open;
    const target: JumpTarget = { node, breaks: [], continues: [] };
    this.#targets.push(target);
    this.#open = [];
    for (const clause of node.caseBlock.clauses) {
      this.#open = [...this.#open, ...tested];
      this.#visit(clause);
    }
    this.#targets.pop();
    const unmatched = node.caseBlock.clauses.some(ts.isDefaultClause) ? [] : tested;
    this.#open = [...this.#open, ...target.breaks, ...unmatched];
  }

  #try(node: ts.TryStatement): void {
    const outer = this.#throwing;
    const throwing = [this.#add(node)];
    if (node.catchClause) this.#throwing = throwing;
    this.#visit(node.tryBlock);
    this.#throwing = outer;
    if (node.catchClause) {
      const completed = this.#open;
      this.#open = throwing;
      this.#visit(node.catchClause);
      this.#open = [...completed, ...this.#open];
    }
    if (!node.finallyBlock) return;
    // Jumps lead through `finally` only if nothing else does: beside a normal end, they would invent paths past it.
    const completes = this.#isReached();
    if (!completes)
      this.#open = [...throwing, ...this.#all.slice(throwing[0].order).filter(({ node }) => isJump(node))];
    this.#visit(node.finallyBlock);
    if (!completes) this.#open = [];
  }

  #jump(node: Jump): void {
    if (!ts.isBreakOrContinueStatement(node)) this.#visit(node.expression);
    const step = this.#add(node);
    this.#open = [];
    if (ts.isThrowStatement(node)) this.#throwing?.push(step);
    else if (ts.isReturnStatement(node)) {
      const callback = this.#targets.findLast((target) => ts.isFunctionLike(target.node));
      if (callback) (endsIteration(callback.node, node) ? callback.breaks : callback.continues).push(step);
    } else {
      const target = this.#targets.findLast((candidate) => isTargetOf(node, candidate.node));
      (ts.isBreakStatement(node) ? target?.breaks : target?.continues)?.push(step);
    }
  }
}

const shortCircuits: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.AmpersandAmpersandToken,
  ts.SyntaxKind.AmpersandAmpersandEqualsToken,
  ts.SyntaxKind.BarBarToken,
  ts.SyntaxKind.BarBarEqualsToken,
  ts.SyntaxKind.QuestionQuestionToken,
  ts.SyntaxKind.QuestionQuestionEqualsToken,
]);

/** `return true` stops `some` and `find`; `return false` stops `every`. */
function endsIteration(callback: ts.Node, { expression }: ts.ReturnStatement): boolean {
  const method = iterationCallOf(callback)?.name ?? '';
  if (method === 'every') return expression === undefined || expression.kind === ts.SyntaxKind.FalseKeyword;
  return (method === 'some' || method.startsWith('find')) && expression?.kind === ts.SyntaxKind.TrueKeyword;
}

function isTargetOf(jump: ts.BreakOrContinueStatement, target: ts.Node): boolean {
  const isLoop = ts.isIterationStatement(target, false);
  if (!jump.label) return isLoop || (ts.isBreakStatement(jump) && ts.isSwitchStatement(target));
  const labelled = ts.isBreakStatement(jump) ? target : isLoop && target.parent;
  return labelled && ts.isLabeledStatement(labelled) && labelled.label.text === jump.label.text;
}
