import { ANY, anyOf, type Members, memberName, type Shape, valueForm } from './shape.ts';

export interface JsonSchema {
  readonly $ref?: string;
  readonly type?: string | string[];
  readonly const?: unknown;
  readonly enum?: unknown[];
  readonly anyOf?: JsonSchema[];
  readonly oneOf?: JsonSchema[];
  readonly allOf?: JsonSchema[];
  readonly properties?: Record<string, JsonSchema>;
  readonly required?: string[];
  readonly propertyNames?: JsonSchema;
  readonly additionalProperties?: JsonSchema | boolean;
  readonly items?: JsonSchema | JsonSchema[] | boolean;
  readonly prefixItems?: JsonSchema[];
}

/** The keys, kinds and choices of a JSON Schema. Patterns and limits are left out. */
export function schemaShape(root: JsonSchema): Shape {
  const known = new Map<JsonSchema, Members>();

  function shapeOf(schema: JsonSchema): Shape {
    if (schema.$ref) return shapeOf(resolve(root, schema.$ref));
    if (schema.allOf && schema.allOf.length > 1) throw new Error('allOf with several parts cannot be read.');
    const branches = schema.anyOf ?? schema.oneOf ?? schema.allOf;
    if (branches) return anyOf(branches.map(shapeOf));
    if ('const' in schema) return valueForm(schema.const);
    if (schema.enum) return anyOf(schema.enum.map(valueForm));
    return anyOf(
      [schema.type ?? ANY].flat().map((type) => {
        if (type === 'object' || type === 'array') return membersOf(schema);
        return type === 'integer' ? 'number' : type;
      }),
    );
  }

  function membersOf(schema: JsonSchema): Members {
    const seen = known.get(schema);
    if (seen) return seen;
    const members: Members = {};
    known.set(schema, members);
    const { properties = {}, required = [], propertyNames, additionalProperties, items } = schema;
    for (const [name, property] of Object.entries(properties))
      members[memberName(name, required.includes(name))] = shapeOf(property);
    if (typeof additionalProperties === 'object') members['*'] = shapeOf(additionalProperties);
    if (propertyNames?.enum) members['names of *'] = shapeOf(propertyNames);
    const tuple = Array.isArray(items) ? items : (schema.prefixItems ?? []);
    for (const [index, item] of tuple.entries()) members[`[${index}]`] = shapeOf(item);
    if (typeof items === 'object' && !Array.isArray(items)) members['[]'] = shapeOf(items);
    return members;
  }

  return shapeOf(root);
}

function resolve(root: JsonSchema, pointer: string): JsonSchema {
  let place: unknown = root;
  for (const step of pointer.split('/').slice(1)) place = (place as Record<string, unknown>)?.[step];
  if (!place) throw new Error(`The schema has nothing at ${pointer}.`);
  return place as JsonSchema;
}
