export interface CorpusPackage {
  name: string;
  version: string;
  /** The folders that hold its shipped sources. */
  sources: string[];
  /** Not looked at while the rules were tuned. */
  heldOut?: true;
}

export const corpusPackages: CorpusPackage[] = [
  // TypeScript libraries
  { name: 'effect', version: '3.19.0', sources: ['src'] },
  { name: 'rxjs', version: '7.8.2', sources: ['src'] },
  { name: 'mobx', version: '7.1.8', sources: ['src'] },
  { name: 'zod', version: '4.6.7', sources: ['src'] },
  { name: '@tanstack/table-core', version: '8.21.3', sources: ['src'] },
  { name: 'prosemirror-view', version: '1.44.4', sources: ['src'] },
  { name: 'vega-lite', version: '6.5.0', sources: ['src'] },
  { name: '@tldraw/editor', version: '5.6.2', sources: ['src'] },
  // JavaScript libraries
  { name: 'three', version: '0.187.0', sources: ['src'] },
  { name: 'yjs', version: '13.6.33', sources: ['src'] },
  { name: '@observablehq/plot', version: '0.6.17', sources: ['src'] },
  { name: 'ml-matrix', version: '6.15.1', sources: ['src'] },
  { name: 'simple-statistics', version: '7.8.8', sources: ['src'] },
  { name: 'cytoscape', version: '3.35.1', sources: ['src'] },
  // Applications
  { name: 'webpack', version: '5.114.1', sources: ['lib'] },
  { name: 'eslint', version: '10.17.0', sources: ['lib'] },
  { name: 'pm2', version: '7.0.4', sources: ['lib'] },

  { name: 'maplibre-gl', version: '6.22.0', sources: ['src'], heldOut: true },
  { name: 'fabric', version: '7.4.0', sources: ['src'], heldOut: true },
  { name: 'svelte', version: '5.61.1', sources: ['src'], heldOut: true },
  { name: '@npmcli/arborist', version: '10.0.5', sources: ['lib'], heldOut: true },
  { name: 'mocha', version: '12.0.3', sources: ['lib'], heldOut: true },
];
