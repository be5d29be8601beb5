import { describe, expect, it } from 'vitest';
import { scriptOfComponent } from '../../rules/compiler/loading/components.js';
import { sandbox, tsconfig } from '../codemods/sandbox.js';

describe('script blocks', () => {
  it.each([
    ['a.vue', '<script setup lang="ts" generic="T extends Map<string, 1>">own</script>', '.ts'],
    ['a.vue', "<!-- <script>no</script> -->\r\n<script lang='tsx'>own</script >", '.tsx'],
    ['a.vue', '<template><template #a>😀</template><script>no</script></template><script>own</script>', '.js'],
    ['a.vue', `<template><p title="</template>">{{ '<template>' }}</p></template><script>own</script>`, '.js'],
    ['a.vue', '<template lang="pug">\np <template>\n</template><script lang=ts>own</script>', '.ts'],
    ['a.vue', '<docs>\n<script>no</script>\n</docs><script src="./a.js" /><script>own</script>', '.js'],
    ['a.vue', '<script lang="coffee">no</script><style>a > b {}</style><script setup>own</script>', '.js'],
    ['a.svelte', '<svelte:head><script>no</script></svelte:head><script lang="ts">own</script>', '.ts'],
    ['a.svelte', "{@html `<script>${no}</script>`}<p>it's {a}</p>\n<script module>own</script>", '.js'],
    ['a.svelte', '<script type="application/ld+json">no</script>{/x{/}\n<script>own</script>{a}}', '.js'],
    ['a.svelte', '<script lang="ts">own</script>\n{#if a}\n\t<script>no</script>\n{/if}', '.ts'],
  ])('of %s: %s', (file, source, extension) => {
    const script = scriptOfComponent(file, source);
    expect(script.text.trim()).toBe('own');
    expect([script.text.length, script.text.indexOf('own')]).toEqual([source.length, source.indexOf('own')]);
    expect(script.text.split('\n')).toHaveLength(source.split('\n').length);
    expect(script.extension).toBe(extension);
  });
});

const ids = 'export const ids: number[] = [10, 9];\n';
const aliased = tsconfig({ paths: { '@/*': ['./src/*'] } }, { include: ['src'] });

describe('check', () => {
  it('follows types into and out of components, and gives true positions', async () => {
    const { run, findings } = sandbox({
      'tsconfig.json': aliased,
      'src/ids.ts': ids,
      'src/List.vue': `<template>\n  <p>é</p>\n</template>\n<script lang="ts">export const sizes = [10, 9];</script>
<script setup lang="ts">\nimport { ids } from '@/ids';\n  ids.sort();\n</script>\n`,
      'src/Plain.svelte': `<h1>a</h1><script>import { ids } from './ids'; $: sorted = [...ids].sort();</script>`,
      'src/user.ts': "import { sizes } from '@/List.vue';\nsizes.sort();\n",
      'src/Empty.vue': '<template><p /></template>',
    });
    expect(await findings()).toEqual(['src/List.vue:7', 'src/Plain.svelte:1', 'src/user.ts:2']);
    const { stdout, stderr } = await run('check', 'src/List.vue');
    expect(stdout).toContain('src/List.vue:7:7');
    expect(stderr).toBe('');
  });

  it('keeps components apart, and knows the macros of their framework', async () => {
    const { findings } = sandbox({
      'tsconfig.json': tsconfig(),
      'node_modules/svelte/index.d.ts': 'declare function $state<T>(value: T): T;',
      'A.svelte': '<script lang="ts">const xs = $state(["b", "a"]); xs.sort();</script>',
      'B.svelte': '<script lang="ts">const xs = $state([10, 9]); xs.sort();</script>',
    });
    expect(await findings()).toEqual(['B.svelte:1']);
  });

  it('reads components in a solution whose projects reference each other', async () => {
    const { findings } = sandbox({
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.test.json' }] },
      'tsconfig.app.json': tsconfig({ composite: true }, { include: ['src'] }),
      'tsconfig.test.json': tsconfig({}, { include: ['test'], references: [{ path: './tsconfig.app.json' }] }),
      'src/A.vue': `<script lang="ts">\n${ids}</script>`,
      'test/a.ts': "import { ids } from '../src/A.vue';\nids.sort();",
    });
    expect(await findings()).toEqual(['test/a.ts:2']);
  });

  it('reads the staged text of a component', async () => {
    const { commit, write, git, findings } = sandbox({ 'ids.ts': ids });
    commit();
    write({ 'A.vue': "<script setup>\nimport { ids } from './ids';\nids.sort();\n</script>" });
    git('add', '.');
    write({ 'A.vue': '<script setup></script>' });
    expect(await findings('--staged')).toEqual(['A.vue:3']);
  });
});

it.each([
  [
    'A.vue',
    '<template>\r\n  <p>é</p>\r\n</template>\r\n<script setup lang="ts">\r\n',
    '\r\n</script>\r\n<style></style>',
  ],
  ['A.svelte', '<h1>😀</h1><script lang="ts">', '</script>{xs}'],
])('migrate changes only the script of %s', async (name, head, tail) => {
  const script = 'const xs = [{ n: 1 }].sort((a, b) => (a.n <= b.n ? -1 : 1));';
  const { run, read, findings } = sandbox({ 'tsconfig.json': tsconfig(), [name]: head + script + tail });
  expect((await run('migrate')).code).toBe(0);
  const after = read(name);
  expect([after.slice(0, head.length), after.slice(-tail.length)]).toEqual([head, tail]);
  expect(after).not.toContain('<=');
  expect(await findings()).toEqual([]);
});
