import ts from 'typescript';
import { referencesTo, scopeOf, variableOf } from '../compiler/bindings.js';
import { collectionKindOf } from '../compiler/collection-kind.js';
import { soleResultOf } from '../compiler/functions.js';
import { globalNameOf } from '../compiler/imports.js';
import { argumentUseOf, asMethodCall, type MethodCall } from '../compiler/syntax/calls.js';
import { isInJavaScript } from '../compiler/syntax/declarations.js';
import { contains, excerpt, lineOf, numberLiteralOf } from '../compiler/syntax/expressions.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import { makesFreshObject } from '../facts/fresh-objects.js';
import { isEmptyCollection, lengthOfBlankArray } from '../flow/creations.js';
import { mentionsOf } from '../flow/mentions.js';
import { originalValueOf } from '../flow/values.js';
import { createRule } from '../framework/rule.js';
import { keeping } from '../rewrites/kept-text.js';
import type { Rewrite } from '../rewrites/rewrite.js';
import { elementUsesOf } from './analysis/element-uses.js';

export default createRule({
  name: 'no-aliased-fill',
  meta: {
    family: 'mapping',
    description: 'Disallow filling an array with one object that its slots are then meant to own',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { each: 'Make one object for each slot' },
    messages: {
      changed:
        'Every slot holds the same `{{value}}`, so the change on line {{line}} shows in all of them. Make one for each slot: `Array.from({ length }, () => …)`.',
      shared:
        'Every slot holds the same `{{value}}`, so a change to one element shows in all of them. Make one for each slot: `Array.from({ length }, () => …)`.',
    },
  },
  create(context) {
    const { checker } = context;

    function check(node: ts.CallExpression, value: ts.Expression, fill?: MethodCall): void {
      const type = checker.typeOf(value);
      const isNew = isMadeForThis(value);
      if (!isNew && !type.is('object', 'date') && !makesFreshObject(checker, originalValueOf(checker, value))) return;
      // `grid.fill([])` changes `grid`, so its later uses count too.
      const later = fill ? mentionsOf(checker, fill.receiver).filter(({ pos }) => pos >= node.end) : [];
      const { change, isOverwritten, exit } = elementUsesOf(checker, [node, ...later]);
      // Slots that are given their own element before they are changed only started with a placeholder.
      if (isOverwritten && (!change || isReplacedFirst(change))) return;
      if (!change && !(isNew && exit && !isReadonly(value, exit))) return;
      // An empty container is there to be filled. Anything else may only be read, or be replaced as state is.
      const made = originalValueOf(checker, value);
      const isToFill =
        isEmptyCollection(checker, made) || asMethodCall(made)?.name === 'fill' || lengthOfBlankArray(checker, made);
      if (!change && !context.atLeast('strict') && (!isToFill || (exit && argumentUseOf(exit)))) return;
      const isHere = change?.getSourceFile() === context.sourceFile;
      context.report({
        node,
        messageId: isHere ? 'changed' : 'shared',
        data: { value: excerpt(value), line: change ? lineOf(change) : 0 },
        evidence: [change && { node: change, note: 'an element is changed here' }],
        rewrites: [fill && makeEach(fill, value)],
      });
    }

    /** A new mutable object with no other use, as opposed to a default that is shared on purpose. */
    function isMadeForThis(value: ts.Expression): boolean {
      const variable = variableOf(checker, value);
      if (variable && (ts.isSourceFile(scopeOf(variable)) || referencesTo(checker, variable).length > 1)) return false;
      const made = originalValueOf(checker, value);
      return (
        !ts.isFunctionLike(made) &&
        !ts.isRegularExpressionLiteral(made) &&
        !/^Object\.freeze\b/.test(made.getText()) &&
        makesFreshObject(checker, made)
      );
    }

    function isReplacedFirst(change: ts.Node): boolean {
      const scope = ts.findAncestor(change, ts.isFunctionLike) ?? change.getSourceFile();
      const holder = /^[\w$.#]+\[/.exec(change.getText())?.[0];
      return nodesOfKind<ts.BinaryExpression>(scope, ts.SyntaxKind.BinaryExpression).some(
        ({ left, operatorToken, end }) =>
          end <= change.pos &&
          operatorToken.kind === ts.SyntaxKind.EqualsToken &&
          ts.isElementAccessExpression(left) &&
          (holder === undefined || `${left.expression.getText()}[` === holder),
      );
    }

    function isReadonly(value: ts.Expression, exit: ts.Expression): boolean {
      const declared = checker.expectedTypeOf(exit) ?? checker.typeOf(exit);
      return [checker.typeOf(value), declared.element].some((element) => {
        if (!element) return false;
        const properties = element.members;

        return (
          /^(readonly |Readonly|\{ readonly )/.test(element.text) ||
          (properties.length > 0 && properties.every(({ isReadonly }) => isReadonly))
        );
      });
    }

    function makeEach({ call, receiver, args, isBorrowed }: MethodCall, value: ts.Expression): Rewrite | undefined {
      const length = lengthOfBlankArray(checker, receiver);
      const suspends = [ts.SyntaxKind.AwaitExpression, ts.SyntaxKind.YieldExpression].some(
        (kind) => nodesOfKind(value, kind).length > 0,
      );
      if (!length || isBorrowed || args.length > 1 || suspends || !makesFreshObject(checker, value)) return undefined;
      const element = (receiver as ts.NewExpression).typeArguments?.at(0)?.getText();
      // `new Array(n)` is `any[]`; without a type to go by, `[]` would become `never[]`.
      const isUntyped = !isInJavaScript(call) && !checker.expectedTypeOf(call)?.element;
      const result = element ?? (isUntyped && value.getText() === '[]' ? 'any[]' : undefined);
      const body = value.getText().startsWith('{') ? ['(', value, ')'] : [value];
      const edits = keeping(call, [
        'Array.from({ length: ',
        length,
        ` }, ()${result ? `: ${result}` : ''} => `,
        ...body,
        ')',
      ]);
      return (
        edits && {
          kind: 'decision',
          choice: 'each',
          description: 'Make one for each slot',
          edits: () => edits,
        }
      );
    }

    return {
      CallExpression(call): void {
        const method = asMethodCall(call);
        if (method?.name === 'fill' && method.args.length > 0 && !ts.isLiteralExpression(method.args[0])) {
          const length = lengthOfBlankArray(checker, method.receiver);
          const kind = collectionKindOf(checker, method.receiver);
          if (kind !== 'array' || (length && numberLiteralOf(length) === 1)) return;
          check(call, method.args[0], method);
        } else if (
          method?.name === 'from' &&
          method.args.length === 2 &&
          globalNameOf(checker, call.expression) === 'Array.from'
        ) {
          const fn = unwrap(method.args[1]);
          const value = ts.isArrowFunction(fn) ? soleResultOf(fn) : undefined;
          const variable = value && variableOf(checker, value);
          if (variable && !contains(fn, variable)) check(call, value);
        }
      },
    };
  },
});
