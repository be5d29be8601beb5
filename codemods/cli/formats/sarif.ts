import { pathToFileURL } from 'node:url';
import manifest from '../../../package.json' with { type: 'json' };
import { allRules } from '../../../rules/all-rules.js';
import { isInside, relative } from '../../../rules/compiler/loading/paths.js';
import { type Format, ruleIdOf } from './format.js';
import { repositoryRootOf } from './repository-root.js';

const levels = { error: 'error', warn: 'warning', warning: 'warning', skip: 'note' } as const;

export const sarif: Format = ({ files, notices }, { cwd }) => {
  const root = repositoryRootOf(cwd);
  const locationsOf = (file: string, region?: object): object[] => {
    const artifactLocation = isInside(root, file)
      ? { uri: relative(root, file).split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' }
      : { uri: pathToFileURL(file).href };
    return [{ physicalLocation: { artifactLocation, region } }];
  };
  const results = files.flatMap(({ file, messages }) => {
    const seen = new Map<string, number>();
    return messages.map(({ rule, severity, text, line, column, endLine, endColumn, fingerprint }) => {
      const occurrence = (seen.get(fingerprint) ?? 0) + 1;
      seen.set(fingerprint, occurrence);
      return {
        ruleId: ruleIdOf(rule),
        ruleIndex: allRules.findIndex(({ name }) => name === rule),
        level: levels[severity],
        message: messageOf(text),
        locations: locationsOf(file, { startLine: line, startColumn: column, endLine, endColumn }),
        partialFingerprints: { 'reportedCode/v1': `${fingerprint}:${occurrence}` },
      };
    });
  });
  const rules = allRules.map(({ name, meta }) => ({
    id: ruleIdOf(name),
    shortDescription: { text: meta.description },
    help: { text: `Run "npx ${manifest.name} explain ${name}".` },
    defaultConfiguration: { level: levels[meta.severity] },
    properties: { tags: [meta.family] },
  }));
  const invocation = {
    executionSuccessful: notices.every(({ level }) => level !== 'error'),
    toolExecutionNotifications: notices.map(({ level, file, line, text }) => ({
      level: levels[level],
      message: messageOf(text),
      locations: locationsOf(file, line === undefined ? undefined : { startLine: line }),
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

/** In SARIF, `[text](target)` is a link and `{0}` a placeholder; quoted code such as `handlers[i](x)` is neither. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/\[([^\]]*)\](?=\()/g, String.raw`\[$1\]`).replace(/\{\d+\}/g, '{$&}') };
}
