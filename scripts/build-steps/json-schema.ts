import { mkdirSync, writeFileSync } from 'node:fs';
import { toJSONSchema } from 'zod';
import { settingsSchema } from '../../shared/delivery/config/settings.ts';
import { designSchema } from '../../shared/output/design/design-settings.ts';

// Editors complete and check config files from these.
const SCHEMAS = { fanfold: settingsSchema, design: designSchema };

mkdirSync('schema', { recursive: true });
for (const [name, schema] of Object.entries(SCHEMAS)) {
  const json = toJSONSchema(schema, { io: 'input', target: 'draft-7', unrepresentable: 'any' });
  writeFileSync(`schema/${name}.schema.json`, `${JSON.stringify(json, undefined, 2)}\n`);
}
