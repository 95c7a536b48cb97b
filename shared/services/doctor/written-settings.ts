import { z } from 'zod';
import { SETTINGS_FILE } from '../../base/settings/config-files.ts';
import { parseYaml } from '../../base/settings/parse-yaml.ts';
import type { PathStep, Place } from '../../base/settings/place.ts';
import type { Config } from '../../delivery/config/config.ts';
import { settingsSchema } from '../../delivery/config/settings.ts';

/** A setting whose value is text. */
export interface WrittenSetting {
  readonly key: string;
  readonly path: readonly PathStep[];
  readonly place: Place;
  readonly text: string;
}

type Schema = z.core.JSONSchema.JSONSchema;

/**
 * The text under every key that the schema itself names, wherever it stands. Keys that users choose, such as
 * the names of fields, are not settings, however they are spelt.
 */
export async function writtenSettings({ files }: Config): Promise<WrittenSetting[]> {
  const content = (await files.read(SETTINGS_FILE)) ?? new Uint8Array();
  const { value: written, place } = parseYaml(content, files.show(SETTINGS_FILE), z.unknown());
  const root: Schema = z.toJSONSchema(settingsSchema, { io: 'input', unrepresentable: 'any' });

  function alternativesOf(schema: unknown): Schema[] {
    if (typeof schema !== 'object' || schema === null) return [];
    const { $ref, anyOf = [], oneOf = [], allOf = [] } = schema as Schema;
    const referred = $ref && root.$defs?.[$ref.replace('#/$defs/', '')];
    return [schema as Schema, ...[referred, ...anyOf, ...oneOf, ...allOf].flatMap(alternativesOf)];
  }

  function* within(value: unknown, schemas: readonly unknown[], path: PathStep[]): Generator<WrittenSetting> {
    const shapes = schemas.flatMap(alternativesOf);
    if (Array.isArray(value)) {
      const items = shapes.map((shape) => shape.items);
      for (const [index, item] of value.entries()) yield* within(item, items, [...path, index]);
    } else if (typeof value === 'object' && value !== null) {
      for (const [key, inner] of Object.entries(value)) {
        const below = [...path, key];
        const named = shapes.filter((shape) => Object.hasOwn(shape.properties ?? {}, key));
        if (named.length > 0 && typeof inner === 'string')
          yield { key, path: below, place: place.at(...below), text: inner };
        const next = shapes.map((shape) =>
          named.includes(shape) ? shape.properties?.[key] : shape.additionalProperties,
        );
        yield* within(inner, next, below);
      }
    }
  }

  return [...within(written, [root], [])];
}
