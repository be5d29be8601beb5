import { pathToFileURL } from 'node:url';
import manifest from '../../../package.json' with { type: 'json' };
import { isInside, relative } from '../../../rules/compiler/loading/paths.js';
import { repositoryRootOf } from '../../engine/git/repository-root.js';
import { commentRule, type Message, type Region } from '../../engine/results.js';
import type { Catalogue } from '../../engine/settings/config-schema.js';
import { ruleDocOf } from '../rule-docs.js';
import { type Format, ruleIdOf } from './format.js';

const levels = { error: 'error', warn: 'warning', warning: 'warning', skip: 'note' } as const;

const commentDescriptor = {
  id: ruleIdOf(commentRule),
  shortDescription: { text: 'Require ignore comments to have an effect.' },
  fullDescription: { text: 'An ignore comment must name a rule, give a reason and, if asked, silence a finding.' },
  help: { text: 'Mend the comment, or delete it.' },
};

export const sarif: Format = ({ files, notices, catalogue }, { cwd }) => {
  const root = repositoryRootOf(cwd);
  const rules = [...catalogue.map(descriptorOf), commentDescriptor];
  const results = files.flatMap(({ file, messages }) => {
    const seen = new Map<string, number>();
    return messages.map((message) => {
      const { rule, fingerprint } = message;
      const occurrence = (seen.get(fingerprint) ?? 0) + 1;
      seen.set(fingerprint, occurrence);
      return {
        ruleId: ruleIdOf(rule),
        ruleIndex: rules.findIndex(({ id }) => id === ruleIdOf(rule)),
        ...detailsOf(message, file, root),
        partialFingerprints: { 'reportedCode/v1': `${fingerprint}:${occurrence}` },
      };
    });
  });
  const invocation = {
    executionSuccessful: notices.every(({ level }) => level !== 'error'),
    toolExecutionNotifications: notices.map(({ level, file, line, text }) => ({
      level: levels[level],
      message: messageOf(text),
      locations: [locationOf(file, root, line === undefined ? undefined : { startLine: line })],
    })),
  };
  const run = {
    tool: { driver: { name: manifest.name, version: manifest.version, rules } },
    originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${root}/`).href } },
    columnKind: 'utf16CodeUnits',
    invocations: [invocation],
    results,
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  return `${JSON.stringify(log, undefined, 2)}\n`;
};

function descriptorOf({ name, meta }: Catalogue[number]): { readonly id: string; readonly [key: string]: unknown } {
  // The doc's first whole paragraph under a heading says what the rule finds, or why that hurts.
  const paragraph = /^## .*\n\n(?![|`-])((?:.+\n)*.+\.)\n\n/m.exec(ruleDocOf(name).replaceAll('\r', ''))?.[1] ?? '';
  return {
    id: ruleIdOf(name),
    shortDescription: messageOf(meta.description),
    fullDescription: messageOf(`${meta.description}. ${paragraph.replaceAll('\n', ' ')}`.trim()),
    help: { text: `Run "npx ${manifest.name} explain ${name}".` },
    defaultConfiguration: { level: levels[meta.severity] },
    properties: { tags: [meta.family] },
  };
}

function detailsOf(message: Message, file: string, root: string): object {
  const relatedLocations = message.related.map((place, index) => ({
    id: index + 1,
    ...locationOf(place.file, root, regionOf(place)),
    message: messageOf(place.note),
  }));
  const fixes = message.rewrites.map(({ kind, choice, description, edits }) => {
    const replacements = edits.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } }));
    return {
      description: messageOf(description),
      artifactChanges: [{ artifactLocation: artifactOf(file, root), replacements }],
      properties: { kind, choice },
    };
  });
  return {
    level: levels[message.severity],
    message: messageOf(message.text),
    locations: [locationOf(file, root, regionOf(message))],
    ...(relatedLocations.length > 0 && { relatedLocations }),
    ...(fixes.length > 0 && { fixes }),
  };
}

function locationOf(file: string, root: string, region?: object): object {
  return { physicalLocation: { artifactLocation: artifactOf(file, root), region } };
}

function artifactOf(file: string, root: string): object {
  return isInside(root, file)
    ? { uri: relative(root, file).split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' }
    : { uri: pathToFileURL(file).href };
}

function regionOf({ line, column, endLine, endColumn }: Region): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** In SARIF, `[text](target)` is a link and a single brace a placeholder; quoted code such as `handlers[i]({})` is neither. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/\[([^\]]*)\](?=\()/g, String.raw`\[$1\]`).replace(/[{}]/g, '$&$&') };
}
