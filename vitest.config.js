import { defineConfig } from 'vitest/config';

// Loading TypeScript and parsing its declarations costs more than most of these files' tests, so they share a process.
const ruleTests = ['test/{rules,rewrites}/**/*.test.ts', 'test/docs/rule-docs.test.ts'];

export default defineConfig({
  test: {
    // The first test of a file may build a TypeScript program.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: 'rules', include: ruleTests, isolate: false } },
      {
        extends: true,
        test: { name: 'package', include: ['test/**/*.test.ts'], exclude: [...ruleTests, '**/node_modules/**'] },
      },
    ],
  },
});
