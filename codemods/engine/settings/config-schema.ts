import { presetNames, type Rule } from '../../../rules/framework/rule.js';

/** What is known of the rules without loading them. Plain data. */
export type Catalogue = readonly Pick<Rule, 'name' | 'meta'>[];

/** The part of JSON Schema that the config uses. */
export interface Schema {
  readonly $schema?: string;
  readonly title?: string;
  readonly description?: string;
  readonly type?: 'object' | 'array' | 'string' | 'boolean' | 'number' | 'integer';
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: false;
  readonly items?: Schema | readonly Schema[];
  readonly minItems?: number;
  readonly maxItems?: number;
  /** Each branch has its own type. */
  readonly anyOf?: readonly Schema[];
}

const level: Schema = { type: 'string', enum: ['off', 'warn', 'error'] };
const presets: Schema = { type: 'string', enum: presetNames };

/** The one definition of a valid config: the command checks by it, and the package ships it for editors. */
export function configSchemaOf(catalogue: Catalogue): Schema {
  const preset = { ...presets, description: 'The preset of `check`.' };
  const rules = {
    ...objectOf(Object.fromEntries(catalogue.map((rule) => [rule.name, ruleSchemaOf(rule)]))),
    description: 'A level for each rule, or a level and options.',
  };
  const choices = catalogue
    .filter(({ meta }) => meta.rewrites.length > 0)
    .flatMap(({ name, meta }) => [name, ...Object.keys(meta.choices ?? {}).map((id) => `${name}=${id}`)]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'collection-contracts',
    ...objectOf({
      $schema: { type: 'string' },
      preset,
      rules,
      ignore: globsOf('Paths to leave out. A pattern that starts with ! takes back in what is left out by default.'),
      overrides: {
        type: 'array',
        description: 'Settings for some files. A later entry wins.',
        items: {
          ...objectOf({ files: { ...globsOf('The files.'), minItems: 1 }, preset, rules }),
          required: ['files'],
        },
      },
      accept: {
        type: 'array',
        description: 'Choices that `migrate` applies wherever they are offered: rule, or rule=choice.',
        items: { type: 'string', enum: choices },
      },
      library: {
        type: 'boolean',
        description: 'False makes rewrites use plain JavaScript, and never import the library.',
      },
    }),
  };
}

function ruleSchemaOf({ meta }: Catalogue[number]): Schema {
  const options = objectOf({
    strictness: { ...presets, description: 'The preset whose findings the rule reports.' },
    ...(meta.options?.schema as Record<string, Schema> | undefined),
  });
  return {
    description: meta.description,
    anyOf: [level, { type: 'array', items: [level, options], minItems: 1, maxItems: 2 }],
  };
}

function objectOf(properties: Readonly<Record<string, Schema>>): Schema {
  return { type: 'object', properties, additionalProperties: false };
}

function globsOf(description: string): Schema {
  return {
    type: 'array',
    items: { type: 'string' },
    description: `${description} Written as in .gitignore, with {a,b}.`,
  };
}
