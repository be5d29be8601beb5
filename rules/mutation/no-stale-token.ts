import ts from 'typescript';
import { isVariable } from '../compiler/bindings.js';
import { foreignOwnerOf, invalidationBefore } from './analysis/token-staleness.js';
import { indirectUsesOf, tokenArgumentsOf, type TokenUse } from './analysis/token-uses.js';
import type { Mutation } from '../flow/mutations.js';
import { nodesOfKind } from '../compiler/syntax/node-index.js';
import { placeOf } from '../flow/places.js';
import { excerpt, lineOf } from '../compiler/syntax/expressions.js';
import { createRule } from '../framework/rule.js';
import { lookUpAgain } from './rewrites/token-lookup.js';

export default createRule({
  name: 'no-stale-token',
  meta: {
    family: 'mutation',
    description: 'Disallow using a token or cursor after its container changed, or on another container',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['repair', 'decision'],
    messages: {
      stale:
        '`{{token}}` is stale once `{{change}}` on line {{line}} has changed `{{owner}}`, so this {{harm}}. Look the entry up again by its key, or use the position that the change returns.',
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
            rewrites: [lookUpAgain(checker, stale, change)],
          });
        }
      },
    };
  },
});
