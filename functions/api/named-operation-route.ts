import { z } from 'zod';
import type { Config } from '../../shared/delivery/config/config.ts';
import { currentConfig } from '../../shared/delivery/config/config-versions.ts';
import { reportSubjects } from '../../shared/services/access/job-subjects.ts';
import type { Subject } from '../../shared/services/access/principal.ts';
import type { BundleOperation, ReportOperation } from '../../shared/services/operations/declaration.ts';
import { operationHead, settingsShape } from './operation-parts.ts';
import { shortText } from './request-schemas.ts';
import { type Call, type Route, route } from './route.ts';

/** The whole intake, or a report that is not published, takes a grant of everything. */
export function subjectsOfReport(config: Config | undefined, name: string | undefined): Subject[] {
  const report = config?.settings.reports.find((one) => one.name === name);
  return report ? reportSubjects(report) : ['everything'];
}

export function reportOperationRoute(operation: ReportOperation): Route {
  return route({
    ...operationHead(operation),
    body: z.strictObject({
      ...settingsShape(operation),
      report: shortText.optional().describe('Default: the whole intake.'),
    }),
    grant: async ({ home, body }) => ({
      target: undefined,
      subjects: subjectsOfReport(await currentConfig(home), body.report),
    }),
    returns: operation.returns ?? z.object({}),
    async handle(call) {
      const { report, ...settings } = call.body;
      call.note(report ?? 'the intake');
      const { answer = {} } = await operation.apply(call.home, report, notedOptions(call, settings));
      return answer;
    },
  });
}

export function bundleOperationRoute(operation: BundleOperation): Route {
  return route({
    ...operationHead(operation),
    params: z.strictObject({ bundle: shortText }),
    body: operation.settings && z.strictObject(settingsShape(operation)),
    grant: 'everything',
    returns: operation.returns ?? z.object({}),
    async handle(call) {
      const { home, params, body } = call;
      const { answer = {} } = await operation.apply(home, params.bundle, notedOptions(call, body ?? {}));
      return answer;
    },
  });
}

function notedOptions({ principal, note }: Call, settings: object): { by: string } {
  if (Object.keys(settings).length > 0) note(JSON.stringify(settings));
  return { ...settings, by: principal.name };
}
