import type { VNode } from 'preact';
import type { Path } from '../../yaml/edit-yaml.ts';

/** As much of JSON Schema as the boxes need. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly description?: string | undefined;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly default?: unknown;
  readonly pattern?: string;
  readonly minLength?: number;
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly prefixItems?: readonly Schema[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly propertyNames?: Schema;
  readonly additionalProperties?: Schema | boolean;
  /** A number with a unit. */
  readonly 'x-length'?: boolean;
  /** What the items of a list of fixed length are called. */
  readonly 'x-parts'?: readonly string[];
}

/** `undefined` takes the setting out. With `below`, only that part of it changes. */
export type OnChange = (value: unknown, below?: Path) => void;

export interface Setting {
  readonly name: string;
  readonly label: string;
  readonly schema: Schema;
  readonly value: unknown;
  readonly onChange: OnChange;
}

/** A setting that holds others. `Inner` draws each of them. */
export interface OuterSetting extends Setting {
  readonly Inner: (setting: Setting) => VNode;
}

/** Each thing that a setting may be, with one type. */
export function alternativesOf({ anyOf, description: _, default: __, ...own }: Schema): Schema[] {
  if (anyOf) return anyOf.flatMap((one) => alternativesOf({ ...own, ...one }));
  return [own.type].flat().map((type) => ({ ...own, type }));
}

export const takes = (schema: Schema, ...types: string[]): boolean =>
  alternativesOf(schema).some(({ type }) => types.includes(String(type)));

/** All that it may be, if that can be listed. */
export function choicesOf(schema: Schema): unknown[] | undefined {
  const each = alternativesOf(schema).map(
    (one) => one.enum ?? ('const' in one ? [one.const] : one.type === 'boolean' ? [true, false] : undefined),
  );
  return each.includes(undefined) ? undefined : each.flat();
}

export const isLength = (schema: Schema): boolean => alternativesOf(schema).some((one) => one['x-length']);

export const takesAnyText = (schema: Schema): boolean =>
  !isLength(schema) &&
  alternativesOf(schema).some((one) => one.type === 'string' && !one.pattern && !one.enum);
