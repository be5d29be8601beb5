import ts from 'typescript';
import * as library from '../../lib/index.js';
import type { Rule } from '../../rules/framework/rule.js';
import type { Rewrite } from '../../rules/rewrites/rewrite.js';
import { type Case, findingsIn } from '../rules/rule-cases.js';

type Run = (...args: unknown[]) => unknown;

/**
 * Applies a rule's first rewrite of one class to a sample of ours that exports `run`,
 * and returns that function as it was and as it became.
 */
export function beforeAndAfter(
  rule: Rule,
  kind: Rewrite['kind'],
  sample: string | Case,
  { choice, plain }: { choice?: string; plain?: boolean } = {},
): { before: Run; after: Run } {
  const item = typeof sample === 'string' ? { code: sample } : sample;
  const { text, findings } = findingsIn(rule, { strictness: 'migration', ...item });
  const result = findings
    .flatMap(({ results, offers }) => (plain ? offers.filter(({ isPlain }) => isPlain) : results))
    .find((candidate) => candidate.kind === kind && (!choice || candidate.choice === choice));
  if (!result) throw new Error(`${rule.name} offers no ${kind} rewrite for:\n${text}`);
  return { before: load(text), after: load(result.output) };
}

/** What a call did, in a form that `toStrictEqual` compares: its result or that it threw, and its arguments after. */
export function outcomeOf(run: Run, ...args: unknown[]) {
  const copies = structuredClone(args);
  try {
    return { result: run(...copies), args: copies };
  } catch {
    return { threw: true, args: copies };
  }
}

function load(code: string): Run {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const exported: { run?: Run } = {};
  new Function('exports', 'require', ts.transpileModule(code, { compilerOptions }).outputText)(exported, () => library);
  if (!exported.run) throw new Error(`The sample exports no \`run\`:\n${code}`);
  return exported.run;
}
