import { z } from 'zod';
import { hasRole } from '../../../shared/services/access/principal.ts';
import {
  BUTTON_ICONS,
  type Operation,
  SETTING_KINDS,
} from '../../../shared/services/operations/declaration.ts';
import { OPERATIONS } from '../../../shared/services/operations/operations.ts';
import { jobOperationRoute } from '../job-operation-route.ts';
import { bundleOperationRoute, reportOperationRoute } from '../named-operation-route.ts';
import { capitalised, operationHead } from '../operation-parts.ts';
import { type Route, route } from '../route.ts';

const text = z.string().optional();

const settingSchema = z
  .object({
    name: z.string().describe('The field of the body.'),
    kind: z.enum(SETTING_KINDS),
    label: z.string(),
    hint: text,
    choices: z.array(z.string()).optional(),
    required: z.boolean().optional(),
    needsDocuments: z.boolean().optional(),
  })
  .meta({ title: 'OperationSetting' });

const operationSchema = z
  .object({
    name: z.string(),
    on: z.enum(['jobs', 'report', 'bundle']),
    path: z.string().describe('To POST to, below /api. A bundle takes the place of :bundle.'),
    button: z.object({
      verb: z.string(),
      icon: z.enum(BUTTON_ICONS).optional(),
      effect: z.string(),
      danger: text.describe('It cannot be undone, and is confirmed with these words.'),
    }),
    settings: z.array(settingSchema).describe('Those that a form asks for.'),
    pastTense: text.describe('On jobs: as in "3 documents released".'),
    done: text.describe('On a report or a bundle: what to say afterwards.'),
    warnings: z.record(z.string(), z.string()).optional().describe("By the job's state."),
    sends: z.array(z.string()).optional().describe('It sends the deliveries in these states.'),
    when: z.enum(['paused', 'running']).optional(),
  })
  .meta({ title: 'Operation' });

/** The schema drops what is no client's business. */
function describe(operation: Operation): object {
  const settings = Object.entries(operation.settings ?? {})
    .filter(([, { label }]) => label !== false)
    .map(([name, setting]) => ({
      ...setting,
      name,
      label: setting.label ?? capitalised(setting.description),
    }));
  return operationSchema.parse({ ...operation, path: operationHead(operation).path, settings });
}

function routeOf(operation: Operation): Route {
  if (operation.on === 'jobs') return jobOperationRoute(operation);
  return operation.on === 'report' ? reportOperationRoute(operation) : bundleOperationRoute(operation);
}

export const operationRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/operations',
    summary: "The operations that the caller's roles allow, with what a button and its form need",
    role: 'reader',
    grant: 'none',
    audit: 'operation.list',
    returns: z.object({ operations: z.array(operationSchema) }),
    handle: async ({ principal }) => ({
      operations: OPERATIONS.filter(({ role = 'operator' }) => hasRole(principal, role)).map(describe),
    }),
  }),
  ...OPERATIONS.map(routeOf),
];
