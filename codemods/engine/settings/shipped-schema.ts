import { allRules } from '../../../rules/all-rules.js';
import { configSchemaOf } from './config-schema.js';

/** The build writes this to `dist/config.schema.json`. */
export const configSchema = configSchemaOf(allRules);
