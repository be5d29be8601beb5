import path from 'node:path';
import { evaluate, parse, type ValueNode } from '@humanwhocodes/momoa';
import manifest from '../../../package.json' with { type: 'json' };
import type { PresetName, RuleOptions } from '../../../rules/framework/rule.js';
import { FileError } from '../file-error.js';
import { Patterns } from '../files/patterns.js';
import { causeOf } from '../results.js';
import type { Schema } from './config-schema.js';
import { faultsOf, keyOf } from './schema-faults.js';

export type Level = 'off' | 'warn' | 'error';

/** What a config says about the rules of one file. Plain data. */
export interface FileSettings {
  readonly preset?: PresetName;
  readonly rules: Readonly<Record<string, { readonly level: Level; readonly options?: RuleOptions }>>;
  readonly library: boolean;
}

interface StoredLayer {
  readonly preset?: PresetName;
  readonly rules?: Readonly<Record<string, Level | readonly [Level, RuleOptions?]>>;
}

/** The stored format. Later releases may add keys, and must keep the meaning of these. */
interface StoredConfig extends StoredLayer {
  readonly ignore?: readonly string[];
  readonly overrides?: readonly (StoredLayer & { readonly files: readonly string[] })[];
  readonly accept?: readonly string[];
  readonly library?: boolean;
}

/** One config. It is data, and nothing in it is ever run. */
export class Config {
  readonly ignore: Patterns;
  readonly #overrides: readonly (StoredLayer & { readonly patterns: Patterns })[];

  private constructor(
    readonly file: string,
    readonly stored: StoredConfig,
  ) {
    const folder = path.dirname(file);
    this.ignore = Patterns.ofGlobs(folder, stored.ignore ?? []);
    this.#overrides = (stored.overrides ?? []).map((layer) => ({
      ...layer,
      patterns: Patterns.ofGlobs(folder, layer.files),
    }));
  }

  /** A `package.json` holds a config only if it has our key. */
  static parse(file: string, text: string, schema: Schema): Config | undefined {
    let node: ValueNode | undefined = parseJson(file, text);
    if (path.basename(file) === 'package.json') {
      node = node.type === 'Object' ? node.members.find((member) => keyOf(member) === manifest.name)?.value : undefined;
    }
    if (!node) return undefined;
    const [fault] = faultsOf(node, schema, 'the config');
    if (fault) throw new FileError(file, fault.text, fault.node.loc.start);
    return new Config(file, evaluate(node) as StoredConfig);
  }

  settingsOf(file: string): FileSettings {
    const layers = [this.stored, ...this.#overrides.filter(({ patterns }) => patterns.verdictOn(file))];
    const rules: Record<string, FileSettings['rules'][string]> = {};
    for (const [name, setting] of layers.flatMap((layer) => Object.entries(layer.rules ?? {}))) {
      const [level, options] = typeof setting === 'string' ? [setting] : setting;
      rules[name] = { level, options: { ...rules[name]?.options, ...options } };
    }
    return { preset: layers.findLast(({ preset }) => preset)?.preset, rules, library: this.stored.library ?? true };
  }
}

function parseJson(file: string, text: string): ValueNode {
  if (text.trim() === '') throw new FileError(file, 'it is empty; the least that a config holds is {}.');
  try {
    return parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (error) {
    const cause = causeOf(error).replace(/\s*\(\d+:\d+\)$/, '');
    throw new FileError(file, `not valid JSON: ${cause}`, error as { line: number; column: number });
  }
}
