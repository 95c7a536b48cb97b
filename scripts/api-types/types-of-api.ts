import { type Member, objectType, type Schema, TypeWriter } from './type-writer.ts';

interface Message {
  readonly content?: Record<string, { readonly schema?: Schema }>;
}

interface Operation {
  readonly parameters: { name: string; in: string; required: boolean }[];
  readonly requestBody?: Message;
  readonly responses: Record<string, Message>;
  readonly 'x-operation-on'?: string;
}

interface OpenApi {
  readonly paths: Record<string, Record<string, Operation>>;
  readonly components: { readonly responses: Record<string, Message> };
}

const HEAD = `// Generated from the OpenAPI document by \`npx tsx scripts/api-types.ts\`. Do not edit.
// biome-ignore-all format: generated

/** Values in a query travel as text. */
export type QueryValue = string | number | boolean | readonly string[] | undefined;`;

const jsonOf = (message: Message | undefined): Schema | undefined =>
  message?.content?.['application/json']?.schema;

/** The source of a module with a type for each titled schema, and `Routes`. */
export function typesOfApi(document: object): string {
  const { paths, components } = document as OpenApi;
  const writer = new TypeWriter();
  writer.typeOf(jsonOf(components.responses.fault));
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, operation]) => {
      const type = objectType(partsOf(operation, writer));
      const name = `${method.toUpperCase()} ${path.replace(/^\/api/, '')}`;
      // The console learns of operations as it runs, so a new one needs no new types.
      return operation['x-operation-on'] ? [] : { name, type, isRequired: true };
    }),
  );
  const named = [...writer.named].map(([name, type]) => `export type ${name} = ${type};`).sort();
  return `${[HEAD, ...named, `export interface Routes ${objectType(routes)}`].join('\n\n')}\n`;
}

function partsOf({ parameters, requestBody, responses }: Operation, writer: TypeWriter): Member[] {
  const parametersIn = (place: string, type: string): string | undefined => {
    const members = parameters
      .filter((one) => one.in === place)
      .map(({ name, required }) => ({ name, type, isRequired: required }));
    return members.length > 0 ? objectType(members) : undefined;
  };
  const [body, answer] = [jsonOf(requestBody), jsonOf(responses[200])];
  const parts = {
    params: parametersIn('path', 'string | number'),
    query: parametersIn('query', 'QueryValue'),
    body: body ? writer.typeOf(body) : requestBody && 'Blob',
    answer: answer && writer.typeOf(answer),
  };
  return Object.entries(parts).flatMap(([name, type]) => (type ? { name, type, isRequired: true } : []));
}
