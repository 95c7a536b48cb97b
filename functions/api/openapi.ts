import { type ZodObject, type ZodType, z } from 'zod';
import { faultSchema } from './answer-fault.ts';
import type { Route } from './route.ts';

const BINARY = { 'application/octet-stream': {} };
const UPLOAD = z.object({
  upload: z.string().optional().describe('Instead of a body: the id of a file staged by POST /api/uploads.'),
});

export function openApiDocument(routes: readonly Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const path = `/api${route.path.replace(/:(\w+)(\{.*?\})?/g, '{$1}')}`;
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operation(route) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Fanfold', version: '1' },
    security: [{ token: [] }],
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: {
        fault: { description: 'What is wrong, and what to do.', content: json(faultSchema, 'output') },
      },
    },
    paths,
  };
}

function operation(route: Route): object {
  const { audit, summary, path, role, grant, params, query, body, file, returns } = route;
  const content = body ? json(body, 'input') : file && BINARY;
  const answers = {
    file: {
      200: { description: 'The file.', content: BINARY },
      '3XX': { description: 'Its signed address.' },
    },
    redirect: { 302: { description: 'Where to go next.' } },
  };
  return {
    operationId: audit,
    summary,
    tags: [path.split('/')[1]],
    'x-role': role,
    'x-grant': typeof grant === 'function' ? 'target' : grant,
    'x-operation-on': route.operationOn,
    ...(role === 'public' && { security: [] }),
    parameters: [
      ...parameters(params, 'path'),
      ...parameters(query, 'query'),
      ...parameters(file && UPLOAD, 'query'),
    ],
    ...(content && { requestBody: { content } }),
    responses: {
      ...(typeof returns === 'string'
        ? answers[returns]
        : { 200: { description: 'Done.', content: json(returns, 'output') } }),
      default: { $ref: '#/components/responses/fault' },
    },
  };
}

function parameters(schema: ZodObject | undefined, place: 'path' | 'query'): object[] {
  return Object.entries<ZodType>(schema?.shape ?? {}).map(([name, one]) => ({
    name,
    in: place,
    required: place === 'path' || !one.safeParse(undefined).success,
    schema: jsonSchema(one, 'input'),
  }));
}

function json(schema: ZodType, io: 'input' | 'output'): object {
  return { 'application/json': { schema: jsonSchema(schema, io) } };
}

function jsonSchema(schema: ZodType, io: 'input' | 'output'): object {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: 'any' });
  return rest;
}
