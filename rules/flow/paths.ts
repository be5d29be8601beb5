import type ts from 'typescript';
import { budget } from '../compiler/budget.js';
import { entryOf, flowOwnerOf, type Step, stepOf } from './graph.js';

type NodeTest = (node: ts.Node) => boolean;

/**
 * Whether some path evaluates `to` after `from`, with no node between them that `isBarrier`.
 * False across functions and past the budget. A node reaches itself only round a loop.
 */
export function canReach(from: ts.Node, to: ts.Node, isBarrier: NodeTest = () => false): boolean {
  const start = stepOf(from);
  const goal = stepOf(to);
  if (!start || !goal || flowOwnerOf(from) !== flowOwnerOf(to)) return false;
  const blocks = (step: Step): boolean => step.order > goal.horizon || isBarrier(step.node);
  return search(start, 'next', (step) => step === goal, blocks).found.length > 0;
}

/** On each path after `from`, the first node that `matches`. A path also ends at a barrier. */
export function firstAfter(from: ts.Node, matches: NodeTest, isBarrier: NodeTest = () => false): ts.Node[] {
  return nodesFound(stepOf(from), 'next', matches, isBarrier);
}

/** On each path that leads to `to`, the last node that `matches`. A path also ends at a barrier. */
export function lastBefore(to: ts.Node, matches: NodeTest, isBarrier: NodeTest = () => false): ts.Node[] {
  return nodesFound(stepOf(to), 'previous', matches, isBarrier);
}

/** Whether every path from the start of the function to `to` passes a node that `matches`; `undefined` past the budget. */
export function alwaysPasses(to: ts.Node, matches: NodeTest): boolean | undefined {
  const goal = stepOf(to);
  if (!goal) return undefined;
  const entry = entryOf(flowOwnerOf(to));
  const { found, isComplete } = search(
    goal,
    'previous',
    (step) => step === entry,
    (step) => matches(step.node),
  );
  return found.length > 0 ? false : isComplete || undefined;
}

function nodesFound(
  start: Step | undefined,
  direction: 'next' | 'previous',
  matches: NodeTest,
  isBarrier: NodeTest,
): ts.Node[] {
  if (!start) return [];
  const { found } = search(
    start,
    direction,
    (step) => matches(step.node),
    (step) => isBarrier(step.node),
  );
  return found.map((step) => step.node);
}

function search(
  start: Step,
  direction: 'next' | 'previous',
  isGoal: (step: Step) => boolean,
  blocks: (step: Step) => boolean,
): { found: Step[]; isComplete: boolean } {
  const found: Step[] = [];
  const seen = new Set(start[direction]);
  for (const step of seen) {
    if (seen.size > budget.flowSteps) return { found, isComplete: false };
    if (isGoal(step)) found.push(step);
    else if (!blocks(step)) for (const neighbour of step[direction]) seen.add(neighbour);
  }
  return { found, isComplete: true };
}
