import fs from 'node:fs';
import path from 'node:path';
import { allRules } from '../../rules/all-rules.js';
import { ownPackage } from '../../rules/compiler/loading/own-package.js';
import { ruleNamed } from './scope.js';
import type { Terminal } from './terminal.js';

/** Prints the doc of each named rule, or lists the rules. */
export function explain(names: readonly string[], { stdout }: Terminal): number {
  const docs = names.map((name) =>
    fs.readFileSync(path.join(ownPackage.ruleDocs, `${ruleNamed(name).name}.md`), 'utf8'),
  );
  stdout.write(names.length > 0 ? docs.join('\n') : ruleList());
  return 0;
}

function ruleList(): string {
  const width = allRules.reduce((longest, { name }) => Math.max(longest, name.length), 0);
  const families = new Set(allRules.map(({ meta }) => meta.family));
  const lines = [...families].flatMap((family) => [
    family,
    ...allRules
      .filter(({ meta }) => meta.family === family)
      .map(({ name, meta }) => `  ${name.padEnd(width)}  ${meta.preset.padEnd(11)}  ${meta.description}`),
  ]);
  return `${lines.join('\n')}\n`;
}
