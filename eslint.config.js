import js from '@eslint/js';
import collectionContracts from 'collection-contracts/eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const forbidImports = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

const forbidFolders = (folders, message) =>
  forbidImports(`^(\\.\\./)+(${['lib', 'codemods', 'all-rules', 'plugin', ...folders].join('|')})[/.]`, message);

/** Each imports only those before it. */
const layers = ['compiler', 'models', 'flow', 'facts', 'rewrites', 'framework'];
const families = ['comparator', 'extremum', 'index', 'mutation', 'mapping', 'iterator'];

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
  ...layers.map((layer, rank) => ({
    files: [`rules/${layer}/**`],
    rules: forbidFolders(
      [...layers.slice(rank + 1), ...families],
      `rules/${layer}/ imports only the layers before it.`,
    ),
  })),
  ...families.map((family) => ({
    files: [`rules/${family}/**`],
    rules: forbidFolders(
      families.filter((other) => other !== family),
      'What two families need belongs in a shared layer.',
    ),
  })),
  { files: ['rules/*.ts'], rules: forbidFolders([], 'rules/ imports neither lib/ nor codemods/.') },
  {
    files: ['{rules,codemods}/**/*.ts'],
    ignores: ['rules/compiler/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          "MemberExpression[property.name='getTypeChecker']",
          "MemberExpression[object.name='ts'][property.name=/^(Type|Symbol|Object)Flags$/]",
          "TSQualifiedName[left.name='ts'][right.name=/^(TypeChecker|Type|Symbol|Signature)$/]",
        ].map((selector) => ({ selector, message: 'Only rules/compiler/ asks the type checker.' })),
      ],
    },
  },
  { files: ['codemods/**'], rules: forbidImports('^\\..*/lib/', 'codemods/ does not import lib/.') },
);
