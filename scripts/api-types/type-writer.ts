import type { JsonSchema } from '../release/schema-shape.ts';

export interface Schema extends JsonSchema {
  readonly title?: string;
  readonly description?: string;
}

export interface Member {
  readonly name: string;
  readonly type: string;
  readonly isRequired: boolean;
  readonly description?: string | undefined;
}

export function objectType(members: readonly Member[]): string {
  const lines = members.flatMap(({ name, type, isRequired, description }) => [
    ...(description ? [`/** ${description.replaceAll('*/', '* /')} */`] : []),
    `readonly ${/^\w+$/.test(name) ? name : JSON.stringify(name)}${isRequired ? '' : '?'}: ${type};`,
  ]);
  return `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;
}

/** JSON Schema as TypeScript. A schema with a `title` becomes a type of that name. */
export class TypeWriter {
  readonly named = new Map<string, string>();

  typeOf(schema: Schema | boolean | undefined): string {
    if (typeof schema !== 'object') return 'unknown';
    const type = this.#spell(schema);
    const { title } = schema;
    if (!title) return type;
    if ((this.named.get(title) ?? type) !== type) throw new Error(`Two schemas have the title "${title}".`);
    this.named.set(title, type);
    return title;
  }

  #spell(schema: Schema): string {
    const choices = 'const' in schema ? [schema.const] : schema.enum;
    const forms =
      choices?.map((choice) => JSON.stringify(choice)) ??
      (schema.anyOf ?? schema.oneOf)?.map((branch) => this.typeOf(branch)) ??
      [schema.type ?? 'unknown'].flat().map((type) => {
        if (type === 'object') return this.#object(schema);
        if (type === 'array') return this.#array(schema);
        return type === 'integer' ? 'number' : type;
      });
    return [...new Set(forms)].join(' | ');
  }

  #array({ items, prefixItems }: Schema): string {
    const tuple = Array.isArray(items) ? items : prefixItems;
    if (tuple) return `readonly [${tuple.map((item) => this.typeOf(item)).join(', ')}]`;
    return `ReadonlyArray<${this.typeOf(items as Schema)}>`;
  }

  /** An object that names its fields has only those here, so that reading any other is an error. */
  #object({ properties = {}, required = [], additionalProperties }: Schema): string {
    const members = Object.entries<Schema>(properties).map(([name, one]) => ({
      name,
      type: this.typeOf(one),
      isRequired: required.includes(name),
      description: one.description,
    }));
    if (members.length > 0) return objectType(members);
    if (additionalProperties === false) return 'object';
    return `Readonly<Record<string, ${this.typeOf(additionalProperties)}>>`;
  }
}
