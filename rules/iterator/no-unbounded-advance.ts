import ts from 'typescript';
import { variableOf } from '../compiler/bindings.js';
import { leavesOf, operandsOf } from '../compiler/syntax/branches.js';
import { asBinary, contains, excerpt, isPlainAssignment, lineOf, writerOf } from '../compiler/syntax/expressions.js';
import { identifiersNamed, nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap, wrapped } from '../compiler/syntax/wrappers.js';
import { isStepUp } from '../flow/counters.js';
import { hasExit } from '../flow/loop-exits.js';
import { conditionOf, enclosingLoops } from '../flow/loops.js';
import { mentions, someExpression } from '../flow/same-value.js';
import { originalValueOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { replace } from '../rewrites/edits.js';

export default createRule({
  name: 'no-unbounded-advance',
  meta: {
    family: 'iterator',
    description: "Disallow an inner loop that advances an outer loop's index without its bound",
    preset: 'recommended',
    severity: 'warn',
    rewrites: ['decision'],
    choices: { bound: 'Repeat the bound of the outer loop in the inner one' },
    messages: {
      throws:
        'This loop advances `{{index}}` without the bound of line {{line}}. If its test holds up to the last element of `{{list}}`, it reads a member of `undefined`. Test the bound first.',
      endless:
        'This loop advances `{{index}}` without the bound of line {{line}}. If the rest of `{{list}}` lacks what it looks for, it never ends. Test the bound first.',
    },
  },
  create(context) {
    const { checker } = context;
    function check(loop: ts.WhileStatement | ts.DoStatement): void {
      const outer = enclosingLoops(loop).at(0);
      const bound = outer && asBinary(conditionOf(outer), '<');
      const counter = bound && variableOf(checker, bound.left);
      if (!bound || !counter || hasExit(loop)) return;
      const names = identifiersNamed(loop, counter.name.text);
      const steps = names.flatMap((name) => writerOf(name) ?? []);
      if (steps.length === 0 || !steps.every(isStepUp)) return;
      const element = nodesOfKind<ts.ElementAccessExpression>(loop, ts.SyntaxKind.ElementAccessExpression).find(
        (access) => names.some((name) => contains(access.argumentExpression, name)) && !writerOf(access),
      );
      const messageId = element && outcomePastEnd(loop, element);
      if (!messageId || !names.every((name) => !contains(loop.expression, name) || isInIndex(name))) return;
      // An index of another list has another bound.
      if (!mentions(checker, originalValueOf(checker, bound.right), element.expression)) return;
      const isRead = contains(loop.expression, element) && ts.isIdentifier(element.argumentExpression);
      const edit = replace(
        loop.expression,
        `${bound.getText()} && ${asBinary(loop.expression, '||') ? `(${loop.expression.getText()})` : loop.expression.getText()}`,
      );
      context.report({
        node: loop.expression,
        messageId,
        data: { index: counter.name.text, list: excerpt(element.expression), line: lineOf(bound) },
        evidence: [{ node: bound, note: 'the outer loop has this bound' }],
        rewrites: [
          isRead
            ? { kind: 'decision', choice: 'bound', description: 'Test the bound first', edits: () => [edit] }
            : undefined,
        ],
      });
    }
    return { WhileStatement: check, DoStatement: check };
  },
});

function isInIndex(name: ts.Identifier): boolean {
  return (
    ts.findAncestor(name, (node) => (ts.isStatement(node) ? 'quit' : ts.isElementAccessExpression(node))) !== undefined
  );
}

/** What the test of the loop does once the element is `undefined`, unless that ends the loop. */
function outcomePastEnd(
  loop: ts.WhileStatement | ts.DoStatement,
  element: ts.ElementAccessExpression,
): 'throws' | 'endless' | undefined {
  const { parent } = wrapped(element);
  const name = (isPlainAssignment(parent) ? parent.left : element).getText();
  const isElement = (node: ts.Expression): boolean => unwrap(node).getText() === name;
  const isReadFrom = (node: ts.Expression): boolean =>
    (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) &&
    !node.questionDotToken &&
    isElement(node.expression);
  const tests = leavesOf(loop.expression, (node) => operandsOf(node, '&&'));
  if (someExpression(tests[0], isReadFrom) && !asBinary(tests[0], '||')) return 'throws';
  const seeksLiteral = (test: ts.Expression): boolean => {
    const unequal = asBinary(test, '!=', '!==');
    return unequal !== undefined && isElement(unequal.left) && ts.isLiteralExpression(unequal.right);
  };
  return tests.every(seeksLiteral) ? 'endless' : undefined;
}
