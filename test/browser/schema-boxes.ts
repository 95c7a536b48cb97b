import type { Schema } from '../../console/designer/panel/boxes/setting.ts';
import type { Path } from '../../console/designer/yaml/edit-yaml.ts';

// The JSON Schema is walked here without the console's own code, so that the two can disagree.

/** A place in the settings where something is typed. */
export interface Box {
  /** The same for boxes that the schema describes alike, within the same kind of list or map. */
  kind: string;
  path: Path;
  takesAnyText: boolean;
}

const waysOf = (schema: Schema): Schema[] => schema.anyOf?.flatMap(waysOf) ?? [schema];
const hasParts = ({ type }: Schema) => type === 'object' || type === 'array';
const isListed = (way: Schema) => way.enum || 'const' in way || way.type === 'boolean';
const outline = (schema: Schema): string =>
  waysOf(schema)
    .map(
      (way) =>
        `${way.enum ? 'enum' : way.type}${way.pattern ? '/pattern' : ''}${way.minLength ? '/filled' : ''}`,
    )
    .join('|') + (schema['x-length'] ? '/length' : '');

export function boxesIn(schema: Schema, path: Path = [], within = ''): Box[] {
  const kind = `${within}${outline(schema)}`;
  const ways = waysOf(schema);
  const isTyped = ways.some((way) => !hasParts(way) && !isListed(way));
  const takesAnyText =
    !schema['x-length'] && ways.some((way) => way.type?.includes('string') && !way.pattern && !way.enum);
  const inner = ways.filter(hasParts).flatMap((way) => {
    if (way.type === 'array')
      return boxesIn(way.prefixItems?.[0] ?? way.items!, [...path, 0], `item of ${kind}: `);
    if (!way.properties)
      return boxesIn(way.additionalProperties as Schema, [...path, 'own'], `named in ${kind}: `);
    const owner = typeof path.at(-1) === 'number' ? 'listed ' : '';
    return Object.entries<Schema>(way.properties)
      .filter(([name]) => name !== 'elements')
      .flatMap(([name, own]) =>
        boxesIn(own, [...path, name], path.length > 0 ? `in ${owner}${outline(schema)}: ` : ''),
      );
  });
  return isTyped ? [{ kind, path, takesAnyText }, ...inner] : inner;
}

/** Settings that hold nothing but this value, at this place. */
export const holding = (path: Path, value: unknown): unknown =>
  path.reduceRight((inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }), value);
