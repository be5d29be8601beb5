import fs from 'node:fs';
import path from 'node:path';
import { ownPackage } from '../../rules/compiler/loading/own-package.js';

/** The Markdown that ships in the package. */
export function ruleDocOf(ruleName: string): string {
  return fs.readFileSync(path.join(ownPackage.ruleDocs, `${ruleName}.md`), 'utf8');
}
