import ts from 'typescript';
import { isVisibleElsewhere, variableAssignedFrom } from '../compiler/bindings.js';
import { globalNameOf } from '../compiler/imports.js';
import { argumentUseOf, type MethodCall, methodCalledOn } from '../compiler/syntax/calls.js';
import { contains, excerpt, isAssignment, numberLiteralOf, writerOf } from '../compiler/syntax/expressions.js';
import { lengthOfBlankArray } from '../flow/creations.js';
import { flowOwnerOf } from '../flow/graph.js';
import { mentionsOf } from '../flow/mentions.js';
import { canReach } from '../flow/paths.js';
import { isHandedOn, originalValueOf, usesOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { iterationMethods } from '../models/built-ins.js';
import { keeping } from '../rewrites/kept-text.js';
import type { Rewrite } from '../rewrites/rewrite.js';

export default createRule({
  name: 'no-map-over-holes',
  meta: {
    family: 'mapping',
    description: 'Disallow walking an array of holes with a method that skips them',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { from: 'Make the elements with `Array.from`' },
    messages: {
      holes:
        'This array has a length but no elements, and `{{walker}}` skips holes, so it visits nothing. Write `Array.from({ length: {{length}} }, …)`.',
    },
  },
  create(context) {
    const { checker } = context;

    function walkerOf(use: ts.Expression): { node: ts.Node; name: string; method?: MethodCall } | undefined {
      const method = methodCalledOn(use);
      if (method)
        return iterationMethods.has(method.name) && !method.name.startsWith('find') && method.args.length > 0
          ? { node: method.call, name: method.name, method }
          : undefined;
      if (ts.isForInStatement(use.parent)) return { node: use, name: 'for…in' };
      const call = argumentUseOf(use)?.call;
      const name = (call && globalNameOf(checker, call.expression)) ?? '';
      return call && /^Object\.(keys|values|entries)$/.test(name) ? { node: call, name } : undefined;
    }

    /** Any other use might put elements in, unless it cannot come first. The walk's own callback never runs. */
    function mayBeFilled(use: ts.Expression, walk: ts.Node, uses: readonly ts.Expression[]): boolean {
      return uses.some((other) => {
        const variable = variableAssignedFrom(checker, other);
        if (variable) return flowOwnerOf(other) !== flowOwnerOf(use) && isVisibleElsewhere(checker, variable);
        const readsLength = ts.isPropertyAccessExpression(other.parent) && other.parent.name.text === 'length';
        if (other === use || isHandedOn(other) || readsLength || contains(walk, other)) return false;
        return flowOwnerOf(other) !== flowOwnerOf(use) || canReach(other, use);
      });
    }

    /** After `this.cells = new Array(n)`, the read of the field in the very next statement. */
    function firstReadOfField({ parent }: ts.Expression): ts.Expression | undefined {
      if (!isAssignment(parent) || !ts.isPropertyAccessExpression(parent.left)) return undefined;
      const read = mentionsOf(checker, parent.left).find((mention) => mention.pos >= parent.end && !writerOf(mention));
      return read && ts.findAncestor(read, ts.isStatement)?.pos === parent.parent.end ? read : undefined;
    }

    function rewriteOf(
      array: ts.Expression,
      length: ts.Expression,
      method: MethodCall | undefined,
    ): Rewrite | undefined {
      const callback =
        method?.name === 'map' && method.receiver === array && method.args.length === 1 ? method.args[0] : undefined;
      const isDirect = method && callback && ts.isArrowFunction(callback) && callback.parameters.length < 3;
      const edits = isDirect
        ? keeping(method.call, ['Array.from({ length: ', length, ' }, ', callback, ')'])
        : keeping(array, ['Array.from({ length: ', length, ' })']);
      return (
        edits && {
          kind: 'decision',
          choice: 'from',
          description: 'Use `Array.from`',
          edits: () => edits,
        }
      );
    }

    function check(array: ts.Expression, length = lengthOfBlankArray(checker, array)): void {
      if (!length || numberLiteralOf(length) === 0) return;
      const uses = usesOf(checker, array);
      const ofField = firstReadOfField(array);
      for (const use of ofField ? [ofField] : uses) {
        const walker = walkerOf(use);
        if (!walker || (!ofField && (originalValueOf(checker, use) !== array || mayBeFilled(use, walker.node, uses))))
          continue;
        context.report({
          node: walker.node,
          messageId: 'holes',
          data: { walker: walker.name, length: excerpt(length) },
          rewrites: contains(array, length) ? [rewriteOf(array, length, walker.method)] : [],
        });
      }
    }

    return {
      NewExpression: check,
      CallExpression: check,
      ArrayLiteralExpression(array): void {
        const isEmpty = array.elements.length === 0 && ts.isVariableDeclaration(array.parent);
        if (isEmpty) check(array, stretchedLengthAmong(usesOf(checker, array)));
      },
    };
  },
});

/** The `n` of a later `xs.length = n` that stretches an empty array literal. */
function stretchedLengthAmong(uses: readonly ts.Expression[]): ts.Expression | undefined {
  for (const { parent } of uses) {
    const writer =
      ts.isPropertyAccessExpression(parent) && parent.name.text === 'length' ? writerOf(parent) : undefined;
    if (writer && isAssignment(writer)) return writer.right;
  }
  return undefined;
}
