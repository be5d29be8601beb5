// Lints one corpus project with the built plugin, and prints the seconds since the process started.
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';

const [cwd, preset] = process.argv.slice(2);
const ours = preset === 'none' ? [] : [(await import('collection-contracts/eslint')).configs[preset]];
const { files } = JSON.parse(fs.readFileSync(path.join(cwd, 'tsconfig.json'), 'utf8'));
const eslint = new ESLint({
  cwd,
  overrideConfigFile: true,
  allowInlineConfig: false,
  overrideConfig: [
    ...tseslint.configs.recommendedTypeChecked,
    ...ours,
    { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: cwd } } },
  ],
});
const results = await eslint.lintFiles(files.filter((file) => !/\.d\.[cm]?ts$/.test(file)));
const fatal = results.filter(({ fatalErrorCount }) => fatalErrorCount > 0);
if (fatal.length > results.length / 10) throw new Error(fatal[0].messages[0].message);
console.log(performance.now() / 1000);
