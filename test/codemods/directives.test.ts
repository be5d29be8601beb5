import { Linter } from 'eslint';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { Directives } from '../../codemods/engine/settings/directives.js';
import { nodesOfKind } from '../../rules/compiler/syntax/node-index.js';

const rule = 'collection-contracts/calls';
const plugin = {
  rules: { calls: { create: (context) => ({ CallExpression: (node) => context.report({ node, message: 'Call.' }) }) } },
};
const linter = new Linter();

function byESLint(text: string): string[] {
  return linter
    .verify(text, { plugins: { 'collection-contracts': plugin }, rules: { [rule]: 'error' } })
    .filter(({ ruleId, message }) => ruleId === rule && message === 'Call.')
    .map(({ line, column, severity }) => `${line}:${column} ${severity === 2 ? 'error' : 'warn'}`);
}

function byUs(text: string): string[] {
  const file = ts.createSourceFile('a.js', text, ts.ScriptTarget.Latest, true);
  const directives = new Directives(file);
  const severity = directives.settings.get('calls')?.severity ?? 'error';
  return nodesOfKind(file, ts.SyntaxKind.CallExpression)
    .filter((call) => severity !== 'off' && !directives.disablerOf('calls', call.getStart()))
    .map((call) => file.getLineAndCharacterOfPosition(call.getStart()))
    .map(({ line, character }) => `${line + 1}:${character + 1} ${severity}`);
}

it('disables what ESLint disables', () => {
  const body = fc
    .tuple(
      fc.constantFrom('disable', 'enable', 'disable-line', 'disable-next-line', 'disabled'),
      fc.constantFrom('', ` ${rule}`, ' no-undef', ` no-undef, ${rule},`, ` "${rule}"`, ` no-undef ${rule}`),
      fc.constantFrom('', ' -- why', ` --- not ${rule}`, '--why'),
    )
    .map((parts) => `eslint-${parts.join('')}`);
  const piece = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom('f();', 'f();\n', '\n', '\r\n', 'g(\nf());') },
    body.map((text) => `// ${text}\n`),
    body.chain((text) => fc.constantFrom(`/* ${text} */`, `/*${text}\n*/`, `/** ${text} */`, `{ /* ${text} */ }`)),
    body.chain((text) => fc.constantFrom(`'/* ${text} */';`, `\`\${1}// ${text}\n\`;`)),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 3, maxLength: 12 }), (pieces) => {
      expect(byUs(pieces.join(''))).toEqual(byESLint(pieces.join('')));
    }),
    { seed: 6, numRuns: 600 },
  );
});

it.each([
  `/* eslint ${rule}: off */`,
  `/*eslint no-undef: 2, ${rule}: 0 -- why */`,
  `/* eslint "${rule}": ["warn"] */`,
  `/* eslint ${rule}: "off" */ /* eslint ${rule}: 2 */`,
  `// eslint ${rule}: off`,
  `/* eslint no-undef: 0 -- ${rule}: off */`,
])('reads %s as ESLint does', (comment) => {
  expect(byUs(`f();\n${comment}`)).toEqual(byESLint(`f();\n${comment}`));
});

it("reads a rule's options", () => {
  const text = `/* eslint ${rule}: [error, { strictness: 'strict', limit: 3 }] */`;
  const { settings } = new Directives(ts.createSourceFile('a.js', text, ts.ScriptTarget.Latest, true));
  expect(settings.get('calls')).toEqual({ severity: 'error', options: { strictness: 'strict', limit: 3 } });
});
