import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // The first test of a file may build a TypeScript program.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
