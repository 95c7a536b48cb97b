import { z } from 'zod';
import { ConfigError } from '../../../shared/base/settings/place.ts';
import { currentConfig } from '../../../shared/delivery/config/config-versions.ts';
import { loadConfigFolder } from '../../../shared/delivery/config/load-config-folder.ts';
import { publishConfig } from '../../../shared/delivery/config/publish-config.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { checkDraft, outcomeOf } from '../../../shared/services/editing/draft.ts';
import { inTurn, publishDraft, restoreVersion } from '../../../shared/services/editing/publish-draft.ts';
import { selectJobs } from '../../../shared/services/status/selector.ts';
import { draftShape, MAX_DRAFT_BYTES, readDraft, versionId } from '../read-draft.ts';
import { shortText } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';

const MOST_REPLAYED = 20;
const MOST_DIFFERENCES = 200;
const forDesigners = {
  method: 'POST',
  role: 'designer',
  grant: 'everything',
  maxBytes: MAX_DRAFT_BYTES,
} as const;
const basedOn = versionId.describe(
  'The version that was edited; empty for the first. 409 if it is no longer current.',
);
const published = z.object({ version: z.string(), changed: z.boolean() });
const texts = z.array(z.string());
const outcome = {
  warnings: texts,
  files: z.array(z.object({ name: z.string(), change: z.enum(['added', 'changed', 'removed']) })),
  unused: texts.describe('Files that nothing names. They are not kept.'),
};

export const configChangeRoutes: Route[] = [
  route({
    ...forDesigners,
    path: '/config/check',
    summary: 'Check changed files. Nothing is stored',
    audit: 'config.check',
    body: z.strictObject(draftShape),
    returns: z.object({ problems: texts.describe('Each as file:line:column: message.'), ...outcome }),
    async handle(call) {
      const draft = await readDraft(call, call.body);
      try {
        const config = await checkDraft(draft);
        return { problems: [], warnings: config.warnings, ...outcomeOf(draft, config) };
      } catch (fault) {
        if (!(fault instanceof ConfigError)) throw fault;
        return { problems: fault.problems, warnings: [], files: [], unused: [] };
      }
    },
  }),
  route({
    ...forDesigners,
    path: '/config/compare',
    summary: 'Replay kept spools under changed files, and say what would differ. Nothing is sent',
    audit: 'config.compare',
    body: z.strictObject({
      ...draftShape,
      jobs: z.array(shortText).max(MOST_REPLAYED).optional().describe('Default: the newest.'),
      report: shortText.optional(),
      limit: z.int().min(1).max(MOST_REPLAYED).default(5),
    }),
    returns: z.object({
      ...outcome,
      jobs: z.array(
        z
          .object({
            id: z.string(),
            name: z.string(),
            count: z.int().describe(`Of differences. The first ${MOST_DIFFERENCES} are given.`),
            differences: z.array(
              z.looseObject({
                report: z.string(),
                key: z.string(),
                what: z.string(),
                before: z.string().optional(),
                after: z.string().optional(),
              }),
            ),
          })
          .meta({ title: 'Replay' }),
      ),
    }),
    async handle(call) {
      const { isReplayable, replayJob } = await import('../../../shared/services/planning/replay-job.ts');
      const { home, body } = call;
      const draft = await readDraft(call, body);
      const [before, after] = [await currentConfig(home), await checkDraft(draft)];
      const jobs = [];
      for await (const job of selectJobs(home, { jobs: body.jobs, report: body.report })) {
        if (!before || jobs.length === (body.jobs?.length || body.limit)) break;
        if ((job.state === 'duplicate' && !body.jobs) || !(await isReplayable(home, job))) continue;
        const all = await replayJob(home, job, before, after);
        jobs.push({
          id: job.id,
          name: job.name,
          count: all.length,
          differences: all.slice(0, MOST_DIFFERENCES),
        });
      }
      return { warnings: after.warnings, ...outcomeOf(draft, after), jobs };
    },
  }),
  route({
    ...forDesigners,
    path: '/config/publish',
    summary: 'Publish changed files',
    audit: 'config.publish',
    body: z.strictObject({ ...draftShape, basedOn }),
    returns: published.extend(outcome),
    async handle(call) {
      const draft = await readDraft(call, call.body);
      call.note([...draft.edits.keys()].join(', '));
      const config = await checkDraft(draft);
      const result = await publishDraft(call.home, draft, config, call.principal);
      call.note(`version ${result.version}`);
      return { ...result, warnings: config.warnings, ...outcomeOf(draft, config) };
    },
  }),
  route({
    ...forDesigners,
    path: '/config/rollback',
    summary: 'Go back to an earlier version, its tables too',
    audit: 'config.rollback',
    body: z.strictObject({ basedOn, version: versionId.optional().describe('Default: the one before.') }),
    returns: published,
    async handle(call) {
      const draft = await readDraft(call, { basedOn: call.body.basedOn, files: {} });
      const result = await restoreVersion(call.home, draft, call.body.version, call.principal);
      call.note(`version ${result.version}`);
      return result;
    },
  }),
  route({
    ...forDesigners,
    path: '/config/reload',
    summary: 'Embedded: publish the config folder as it is on disk now',
    audit: 'config.reload',
    returns: published.extend({ warnings: texts }),
    handle: ({ home, configFolder, principal, note }) =>
      inTurn(async () => {
        if (configFolder === undefined)
          throw new Refusal(
            404,
            'There is no config folder here: the configuration is published to the stack.',
          );
        const config = await loadConfigFolder(configFolder);
        const result = await publishConfig(home, config, { by: principal.name });
        note(`version ${result.version}`);
        return { ...result, warnings: config.warnings };
      }),
  }),
];
