import ts from 'typescript';
import { isVariable } from '../compiler/bindings.js';
import { operandsOf } from '../compiler/syntax/branches.js';
import { asBinary, excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { isNullish } from '../compiler/syntax/literals.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { unwrap } from '../compiler/syntax/wrappers.js';
import type { Mutation } from '../flow/mutations.js';
import { placeOf } from '../flow/places.js';
import { createRule } from '../framework/rule.js';
import { foreignOwnerOf, invalidationBefore } from './analysis/token-staleness.js';
import { asTokenSource, indirectUsesOf, tokenArgumentsOf, type TokenUse } from './analysis/token-uses.js';
import { comparingPositions, lookUpInOwner, renewalsOf } from './rewrites/token-lookup.js';

export default createRule({
  name: 'no-stale-token',
  meta: {
    family: 'mutation',
    description: 'Disallow using a token or cursor after its container changed, or on another container',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    choices: {
      'look-up': 'Look the entry up again by its key',
      'own-change': 'Delete through the cursor, or go on from the token that the deletion returns',
      'read-first': 'Read the entry before the change',
      retake: 'Take the token again after the change',
      compare: 'Compare the positions, not the objects',
    },
    messages: {
      stale:
        '`{{token}}` is stale once `{{change}}` on line {{line}} has changed `{{owner}}`, so this {{harm}}. Look the entry up again by its key, or use the position that the change returns.',
      identity:
        '`{{source}}` makes a new token each time, so `{{operator}}` is always {{result}}. Use `hasAt` or `compareTokens`.',
      foreign:
        '`{{token}}` is a position in `{{origin}}`, not in `{{owner}}`, so this {{harm}}. Look the entry up in `{{owner}}` by its key.',
    },
  },
  create(context) {
    const { checker } = context;
    const describe = ({ token, owner, container }: TokenUse): Record<string, string> => ({
      token: excerpt(token),
      owner: excerpt(owner),
      harm: container.isOurs ? 'throws' : 'can reach the wrong entry',
    });

    return {
      BinaryExpression(node) {
        const sides = operandsOf(node, '===', '==', '!==', '!=');
        for (const side of sides?.reverse() ?? []) {
          const other = side === node.left ? node.right : node.left;
          const source = ts.isCallExpression(unwrap(side)) ? asTokenSource(checker, side) : undefined;
          if (
            !source?.container.isOurs ||
            source.container.contract.handsOut[source.name] !== 'token' ||
            isNullish(other)
          )
            continue;
          const isEqual = asBinary(node, '===', '==') !== undefined;
          const data = { source: excerpt(side), operator: node.operatorToken.getText(), result: String(!isEqual) };
          context.report({
            node,
            messageId: 'identity',
            data,
            rewrites: [comparingPositions(checker, node, source, other)],
          });
          return;
        }
      },
      SourceFile(file) {
        const variables = [ts.SyntaxKind.VariableDeclaration, ts.SyntaxKind.BindingElement].flatMap((kind) =>
          nodesOfKind(file, kind),
        );
        const uses = [
          ...nodesOfKind<ts.CallExpression>(file, ts.SyntaxKind.CallExpression).flatMap((call) =>
            tokenArgumentsOf(checker, call),
          ),
          ...variables.filter(isVariable).flatMap((variable) => indirectUsesOf(checker, variable)),
        ].sort((a, b) => a.node.end - b.node.end);

        // One finding for each token: its later uses are the same fault, and one rewrite mends them all.
        const staleByToken = new Map<unknown, { change: Mutation; stale: TokenUse[] }>();
        for (const use of uses) {
          const origin = foreignOwnerOf(checker, use);
          if (origin)
            context.report({
              node: use.node,
              messageId: 'foreign',
              data: { ...describe(use), origin: excerpt(origin) },
              evidence: [{ node: origin, note: 'the token comes from this container' }],
              rewrites: [lookUpInOwner(checker, use, origin)],
            });
          const change = origin ? undefined : invalidationBefore(checker, use);
          if (!change) continue;
          const place = placeOf(checker, use.token);
          const token = place?.path.length === 0 ? place : use.node;
          const known = staleByToken.get(token);
          if (known) known.stale.push(use);
          else staleByToken.set(token, { change, stale: [use] });
        }
        for (const { change, stale } of staleByToken.values()) {
          context.report({
            node: stale[0].node,
            messageId: 'stale',
            data: { ...describe(stale[0]), change: excerpt(change.node), line: lineOf(change.node) },
            evidence: [{ node: change.source, note: 'this invalidates the token' }],
            rewrites: renewalsOf(checker, stale, change),
          });
        }
      },
    };
  },
});
