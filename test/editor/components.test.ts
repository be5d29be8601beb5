import { afterAll, expect, it } from 'vitest';
import { applySuggestion, openEditor } from './editor-session.js';

const loop = 'for (let i = 0; i < xs.length; i++) if (xs[i] < 0) xs.splice(i, 1);';
const script = `const xs: number[] = [1];\nfunction prune() {\n  ${loop}\n}`;
const components = {
  'plain.vue': `<template><p>é {{ 1 }}</p></template>\n<script lang="ts">\n${script}\nexport default { prune };\n</script>\n`,
  'setup.vue': `<template><p @click="prune">{{ xs }}</p></template>\n\n<script setup lang="ts">\n${script}\n</script>\n`,
  'both.vue': `<script lang="ts">\nexport const name = 'x';\n</script>\n<template><p /></template>\n<script setup lang="ts">\n${script}\n</script>\n`,
  'instance.svelte': `<h1>é</h1>\n<script lang="ts">\n${script}\n</script>\n<button on:click={prune}>{xs.length}</button>\n`,
  'module.svelte': `<script context="module" lang="ts">\nexport const name = 'x';\n</script>\n<script lang="ts">\n${script}\n</script>\n{#each xs as x}{x}{/each}\n`,
};

const editor = openEditor(components);
afterAll(editor.close);

it.each(Object.entries(components))('reports and repairs in %s', async (name, text) => {
  const messages = await editor.type(name, text);
  const line = text.split('\n').indexOf(`  ${loop}`) + 1;
  expect(messages).toMatchObject([{ ruleId: 'collection-contracts/no-mutation-while-iterating', line, column: 54 }]);
  expect(messages[0].message).toContain(`the loop on line ${line} `);

  const repaired = applySuggestion(text, messages[0]);
  const importLine = "import { removeWhere } from 'collection-contracts';\n\n";
  expect(repaired).toMatch(new RegExp(`<script[^>]*>\n${importLine.replace(/[{}]/g, '\\$&')}`));
  expect(repaired.replace(importLine, '')).toBe(text.replace(loop, 'removeWhere(xs, (item) => item < 0);'));
  expect(await editor.type(name, repaired)).toEqual([]);
});
