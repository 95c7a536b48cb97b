import { join } from 'node:path';
import { type JsonSchema, schemaShape } from './schema-shape.ts';
import { type Members, memberName } from './shape.ts';
import { startServe } from './start-serve.ts';

interface Message {
  readonly $ref?: string;
  readonly content?: Record<string, { readonly schema?: JsonSchema }>;
}

interface Operation {
  readonly parameters?: { name: string; in: string; required?: boolean; schema: JsonSchema }[];
  readonly requestBody?: Message;
  readonly responses: Record<string, Message>;
}

interface OpenApi {
  readonly paths: Record<string, Record<string, Operation>>;
  readonly components: { readonly responses: Record<string, Message> };
}

/** The routes in the OpenAPI document that `serve` hands out. */
export async function readRoutes(command: string, scratch: string): Promise<Members> {
  const { url, token, stop } = await startServe(command, join(scratch, 'config'), join(scratch, 'data'));
  try {
    const answer = await fetch(`${url}/api/openapi.json`, { headers: { authorization: `Bearer ${token}` } });
    if (!answer.ok) throw new Error(`/api/openapi.json answered ${answer.status}.`);
    const api = (await answer.json()) as OpenApi;
    const routes: Members = {};
    for (const [path, methods] of Object.entries(api.paths)) {
      // A caller never sees what a part of the path is called.
      const address = path.replace(/\{\w+\}/g, '{}');
      for (const [method, operation] of Object.entries(methods))
        routes[`${method.toUpperCase()} ${address}`] = routeMembers(api, path, operation);
    }
    return routes;
  } finally {
    await stop();
  }
}

function routeMembers(api: OpenApi, path: string, operation: Operation): Members {
  const members: Members = {};
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  for (const { name, in: place, required = false, schema } of operation.parameters ?? []) {
    const label = place === 'path' ? inPath.indexOf(name) + 1 : name;
    members[memberName(`(${place} ${label})`, required && place !== 'path')] = schemaShape(schema);
  }
  for (const [type, { schema = {} }] of Object.entries(operation.requestBody?.content ?? {}))
    members[memberName(`(body ${type})`, Boolean(schema.required?.length))] = schemaShape(schema);
  for (const [status, response] of Object.entries(operation.responses)) {
    const { content } = api.components.responses[response.$ref?.split('/').at(-1) ?? ''] ?? response;
    if (!content) members[`answer ${status}`] = 'empty';
    for (const [type, { schema = {} }] of Object.entries(content ?? {}))
      members[`answer ${status} ${type}`] = schemaShape(schema);
  }
  return members;
}
