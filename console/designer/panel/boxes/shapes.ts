import { isRecord } from '../../yaml/inline.ts';
import { alternativesOf, type Schema } from './setting.ts';

/** One way to write a setting. Most have only one. */
export interface Shape {
  readonly kind: 'single' | 'parts' | 'list' | 'oneOrMany' | 'settings' | 'named';
  readonly schema: Schema;
}

const isSame = (one: Schema, other: Schema): boolean =>
  JSON.stringify(Object.entries(one).sort()) === JSON.stringify(Object.entries(other).sort());

function mapShape(schema: Schema): Shape {
  const names = schema.propertyNames?.enum;
  if (!names) return { kind: schema.properties ? 'settings' : 'named', schema };
  const properties = Object.fromEntries(names.map((name) => [name, schema.additionalProperties]));
  return { kind: 'settings', schema: { properties } };
}

export function shapesOf(schema: Schema): Shape[] {
  const all = alternativesOf(schema);
  const list = all.find(({ type }) => type === 'array');
  const items = list?.items ? alternativesOf(list.items) : [];
  const takesOne = items.length > 0 && items.every((item) => all.some((one) => isSame(one, item)));
  const rest = all.filter((one) => one !== list && !(takesOne && items.some((item) => isSame(one, item))));
  const singles = rest.filter(({ type }) => type !== 'object');
  const shapes: Shape[] = [];
  if (singles.length > 0)
    shapes.push({ kind: 'single', schema: { anyOf: singles, default: schema.default } });
  if (list) shapes.push({ kind: list['x-parts'] ? 'parts' : takesOne ? 'oneOrMany' : 'list', schema: list });
  return [...shapes, ...rest.filter(({ type }) => type === 'object').map(mapShape)];
}

/** The way in which the file has it. */
export function shapeHolding(shapes: readonly Shape[], value: unknown): Shape {
  const kinds = Array.isArray(value)
    ? ['parts', 'list', 'oneOrMany']
    : isRecord(value)
      ? ['settings', 'named']
      : [];
  return shapes.find(({ kind }) => kinds.includes(kind)) ?? (shapes[0] as Shape);
}
