import { allRules } from '../../rules/all-rules.js';
import { createRule, type Rule } from '../../rules/framework/rule.js';
import { replace } from '../../rules/rewrites/edits.js';
import type { Rewrite } from '../../rules/rewrites/rewrite.js';

/** Offers for `pick(xs, 'high low')` a decision for each word, so that the engine's tests do not follow real rules. */
const choiceRule = createRule({
  name: 'pick-one',
  meta: {
    family: 'extremum',
    description: '',
    preset: 'recommended',
    severity: 'error',
    rewrites: ['decision'],
    choices: { high: 'The greatest.', low: 'The least.', text: 'A string.' },
    messages: { found: 'Nobody knows which is meant.' },
  },
  create: ({ report }) => ({
    CallExpression(node) {
      if (node.expression.getText() !== 'pick') return;
      const [list, words] = node.arguments.map((argument) => argument.getText());
      const forms: Record<string, Pick<Rewrite, 'edits' | 'plain'>> = {
        high: {
          edits: (library) => [replace(node, `${library('max')}(${list})`)],
          plain: { description: 'Take the last', edits: () => [replace(node, `${list}[1]`)] },
        },
        low: { edits: (library) => [replace(node, `${library('min')}(${list})`)] },
        text: { edits: () => [replace(node, 'String()')] },
      };
      const rewrites = (words.match(/\w+/g) ?? []).map((choice): Rewrite => ({
        kind: 'decision',
        choice,
        description: `Take the ${choice} one`,
        ...forms[choice],
      }));
      report({ node, messageId: 'found', rewrites });
    },
  }),
});

(allRules as Rule[]).push(choiceRule);

/** A project with one line `export const aN: number = pick(…)` for each list of choices. */
export const picking = (...offers: string[]) => ({
  'tsconfig.json': { compilerOptions: { strict: true, lib: ['es2022'], module: 'preserve', types: [] } },
  'pick.d.ts': 'declare function pick(list: number[], words: string): number;',
  'a.ts': offers.map((words, index) => `export const a${index}: number = pick([1, 2], '${words}');\n`).join(''),
});

/** What became of each line: `max`, `min`, `pick` and so on. */
export const picked = (text: string) => [...text.matchAll(/number = (\w+|\[)/g)].map(([, name]) => name).join(' ');
