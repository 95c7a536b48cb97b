import { z } from 'zod';
import { Hold } from '../../../base/faults/hold.ts';
import { messageOf } from '../../../base/faults/message-of.ts';
import { UsageError } from '../../../base/faults/usage-error.ts';
import { nameSchema, oneOrMany } from '../../../base/settings/value-schemas.ts';
import { asNamePart, asOneLine } from '../../../base/templates/escapes.ts';
import { compileTemplate, type Values } from '../../../base/templates/template.ts';
import { compileMarkedValue, type MarkedValue } from '../../../split/lookups/marked-value.ts';
import { MAX_DESCRIPTION, MAX_KEYS, typeNameSchema, uniqueKeys } from '../../archive/archive-settings.ts';
import type { Keys } from '../../archive/archived-document.ts';
import { checkedKeys, checkKeyName, keyValue, typeNamed } from '../../archive/keys/key-values.ts';
import type { ChannelContext, Planner } from '../channel.ts';
import { compileFiling } from './job-log-filing.ts';

export const archiveSchema = z.strictObject({
  type: typeNameSchema.describe('The document type. It need not be declared.'),
  keys: z
    .union([oneOrMany(z.string().min(1)), z.record(nameSchema, z.string().min(1))])
    .optional()
    .describe(
      'Fields or other values to find it by: a list, or a value for each key. Default: the declared keys.',
    ),
  name: z.string().min(1).optional().describe("Its file name; a template. Default: the document's key."),
  description: z.string().optional().describe('A template.'),
});

export type ArchiveChannelSettings = z.output<typeof archiveSchema>;

export interface ArchivePlan {
  readonly type: string;
  readonly keys: Keys;
  readonly name: string;
  readonly description?: string | undefined;
  readonly details?: unknown;
  /** As the type was declared when this was planned. */
  readonly unique?: readonly string[] | undefined;
  readonly repeat?: 'reject' | 'version' | undefined;
}

const MAX_NAME = 200;

export function compileArchive(
  settings: ArchiveChannelSettings,
  context: ChannelContext,
): Planner<ArchivePlan> {
  const { place, vocabulary, archiveRules = {} } = context;
  const { type } = settings;
  const declared = typeNamed(archiveRules, type);
  const keysIn = compileKeys(settings, context);
  const named = compileTemplate(settings.name ?? '', vocabulary, place.at('name'), asNamePart);
  const described = compileTemplate(settings.description ?? '', vocabulary, place.at('description'));
  const unique = uniqueKeys(declared);
  const filingOf = compileFiling(type, context);

  return (values, { name, extension }) => {
    const filing = filingOf?.(values);
    let keys: Keys;
    try {
      const marked = keysIn(values);
      const given = Object.fromEntries([...marked].map(([key, { value }]) => [key, value]));
      const read: typeof keyValue = (key, text, kind, usualMark) =>
        keyValue(key, text, kind, marked.get(key)?.decimalMark ?? usualMark);
      keys = checkedKeys(archiveRules, type, { ...given, ...filing?.keys }, { read });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      throw new Hold(
        `It cannot be archived. ${error.message} Correct the field or the type, then release the job under the current rules.`,
        { code: 'archive-key-invalid' },
      );
    }
    const stem = asNamePart(named.render(values).trim().slice(0, MAX_NAME) || name);
    return {
      type,
      keys,
      name: stem.toLowerCase().endsWith(`.${extension}`) ? stem : `${stem}.${extension}`,
      description:
        asOneLine(described.render(values)).trim().slice(0, MAX_DESCRIPTION) || filing?.description,
      details: filing?.details,
      ...(unique.length > 0 && { unique, repeat: declared.repeat }),
    };
  };
}

function compileKeys(
  { type, keys }: ArchiveChannelSettings,
  { place: entry, vocabulary, archiveRules = {} }: ChannelContext,
): (values: Values) => ReadonlyMap<string, MarkedValue> {
  const place = entry.at('keys');
  const declared = typeNamed(archiveRules, type);
  const given = keys ?? Object.keys(declared.keys ?? {}).filter((name) => vocabulary.has(name));
  // `customer.name` gives the key `name`.
  const sources = Array.isArray(given)
    ? given.map((source, at) => ({ name: source.replace(/^.*\./, ''), source, at: place.at(at) }))
    : Object.entries(given).map(([name, source]) => ({ name, source, at: place.at(name) }));
  if (sources.length > MAX_KEYS) throw place.error(`A document has at most ${MAX_KEYS} keys.`);

  const readers = new Map<string, (values: Values) => MarkedValue>();
  for (const { name, source, at } of sources) {
    const read = compileMarkedValue(source, vocabulary, at);
    if (readers.has(name))
      throw at.error(`Two keys are named "${name}". Name them, as in keys: { other: ${source} }.`);
    try {
      checkKeyName(type, declared, name);
    } catch (error) {
      throw at.error(messageOf(error));
    }
    readers.set(name, read);
  }
  const [missing] =
    Object.entries(declared.keys ?? {}).find(([name, key]) => key.required && !readers.has(name)) ?? [];
  if (missing) throw place.error(`The type "${type}" requires the key "${missing}". Add it to "keys".`);
  return (values) => new Map([...readers].map(([name, read]) => [name, read(values)]));
}
