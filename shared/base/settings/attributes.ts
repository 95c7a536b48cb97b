import { posix } from 'node:path';
import { looseName } from '../text/loose-name.ts';

/** What the host says about a spool, by names in camel case. */
export type Attributes = Readonly<Record<string, string>>;

/** The attributes that hosts commonly give. An upload may carry others too. */
export const KNOWN_ATTRIBUTES = [
  'file',
  'fileNumber',
  'job',
  'jobNumber',
  'user',
  'queue',
  'host',
  'program',
  'device',
  'class',
  'destination',
  'title',
  'formType',
  'userData',
  'userDefinedData',
  'printText',
  'accountingCode',
  'frontOverlay',
  'backOverlay',
  'formDefinition',
  'pageDefinition',
  'copies',
] as const;

const BY_LOOSE_NAME = new Map(KNOWN_ATTRIBUTES.map((name) => [looseName(name), name]));

/** `form-type`, `FORMTYPE` and `form_type` all mean `formType`. */
export function attributeName(given: string): string {
  const camel = metadataName(given).replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return BY_LOOSE_NAME.get(looseName(given)) ?? camel;
}

/** S3 lower-cases metadata names, so word breaks travel as hyphens. */
export function metadataName(attribute: string): string {
  return attribute
    .replace(/([a-z0-9])([A-Z])/g, '$1-$2')
    .replaceAll('_', '-')
    .toLowerCase();
}

export function attributesOf(fileName: string, metadata: Readonly<Record<string, string>>): Attributes {
  const given = Object.entries(metadata).map(([name, value]) => [attributeName(name), value.trim()]);
  return { file: posix.parse(fileName.replace(/\.gz$/i, '')).name, ...Object.fromEntries(given) };
}
