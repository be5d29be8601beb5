import js from '@eslint/js';
import collectionContracts from 'collection-contracts/eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const forbidImports = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

export default defineConfig(
  globalIgnores(['dist', '.cache', '**/fixtures', 'examples']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommended, collectionContracts.configs.recommended],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{lib,rules,codemods}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // TypeScript's own API hands out functions that use no `this`, and bit flags as enums.
      '@typescript-eslint/unbound-method': 'off',
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
    },
  },
  {
    files: ['test/**'],
    // Tests hand the library holes and wrong types on purpose.
    rules: { 'no-sparse-arrays': 'off', '@typescript-eslint/no-explicit-any': 'off' },
  },

  // Imports run one way: codemods → rules, and lib → nothing.
  { files: ['lib/**'], rules: forbidImports('^[^.]|/(rules|codemods)/', 'lib/ imports nothing from outside.') },
  { files: ['rules/**'], rules: forbidImports('^\\..*/(lib|codemods)/', 'rules/ imports neither lib/ nor codemods/.') },
  {
    files: ['rules/{analysis,rewrites}/**'],
    rules: forbidImports(
      '^\\..*/(lib|codemods|framework)/|^(\\.\\./)+(all-rules|index|(no|valid|prefer|consistent)-[a-z-]+)\\.js$',
      'Analysis and rewrites know no rule.',
    ),
  },
  { files: ['codemods/**'], rules: forbidImports('^\\..*/lib/', 'codemods/ does not import lib/.') },
);
