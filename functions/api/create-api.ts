import { randomUUID } from 'node:crypto';
import { Hono } from 'hono';
import { Refusal } from '../../shared/services/access/refusal.ts';
import { answerFault } from './answer-fault.ts';
import { answerRoute } from './answer-route.ts';
import type { ApiHome } from './api-home.ts';
import { consoleFile } from './console-files.ts';
import { RequestAudit } from './request-audit.ts';
import { ROUTES } from './routes.ts';

/** On every answer that does not set its own. */
const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "default-src 'none'; frame-ancestors 'self'; sandbox allow-downloads",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** The API under `/api/` and the console beside it, the same in both homes. */
export function createApi(api: ApiHome): Hono {
  const app = new Hono();
  const audit = new RequestAudit(api.home.table);
  app.use(async (http, next) => {
    await next();
    for (const [name, value] of Object.entries(HEADERS))
      if (!http.res.headers.has(name)) http.header(name, value);
  });
  for (const route of ROUTES)
    app.on(route.method, `/api${route.path}`, (http) =>
      answerRoute(api, route, http, audit.open(route, http)),
    );
  app.all('/api/*', ({ req }) => {
    throw new Refusal(
      404,
      `There is no route ${req.method} ${req.path}. /api/openapi.json lists the routes.`,
    );
  });
  app.get('*', (http) => consoleFile(api, http));
  app.onError((fault, http) => answerFault(api, http, fault, randomUUID()));
  return app;
}
