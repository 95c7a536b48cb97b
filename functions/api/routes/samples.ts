import { isUtf8 } from 'node:buffer';
import { z } from 'zod';
import { attributesOf } from '../../../shared/base/settings/attributes.ts';
import { SETTINGS_FILE } from '../../../shared/base/settings/config-files.ts';
import { decodeSavedText } from '../../../shared/base/text/decode-saved-text.ts';
import { submitSpool } from '../../../shared/delivery/jobs/submit-spool.ts';
import { chooseReports } from '../../../shared/delivery/reports/choose-report.ts';
import { inputSettingsSchema } from '../../../shared/input/spool/input-schema.ts';
import { checkDraft, draftFiles } from '../../../shared/services/editing/draft.ts';
import { openSample, sampleRoute, sampleShape } from '../open-sample.ts';
import { readDraft } from '../read-draft.ts';
import { shortText } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';

const guessSchema = z.looseObject({
  name: z.string(),
  examples: z.array(z.string()),
  asKey: z.looseObject({ documents: z.int(), reasons: z.array(z.string()) }).optional(),
});

const draftSchema = z.looseObject({
  name: z.string(),
  settings: z.string().describe('The whole of fanfold.yaml.'),
  key: guessSchema.optional(),
  runnersUp: z.array(guessSchema),
  fields: z.array(guessSchema),
  why: z.looseObject({ format: z.string(), title: z.string(), email: z.string(), columns: z.string() }),
});

export const sampleRoutes: Route[] = [
  route({
    ...sampleRoute,
    path: '/samples/:sample/match',
    summary: 'Which reports would take a sample',
    audit: 'sample.match',
    body: z.strictObject(sampleShape),
    returns: z.object({
      reports: z.array(z.string()),
      reason: z.string().optional(),
      code: z.string().optional(),
    }),
    async handle(call) {
      const { readSpool } = await import('../../../shared/input/spool/read-spool.ts');
      const { sampleSpool } = await import('../../../shared/services/samples/sample.ts');
      const sample = await openSample(call);
      const { key, name, size } = await sampleSpool(sample);
      const draft = await readDraft(call, call.body);
      if (!(await draftFiles(draft).read(SETTINGS_FILE))) return { reports: [] };
      const config = await checkDraft(draft);
      const { reports, unmatched } = await chooseReports(config.reports, {
        size,
        attributes: attributesOf(name, {}),
        open: (input) => readSpool(sample.objects.read(key), input, name, config.files),
      });
      return {
        reports: reports.map((report) => report.name),
        reason: unmatched?.reason,
        code: unmatched?.code,
      };
    },
  }),
  route({
    ...sampleRoute,
    path: '/samples/:sample/draft',
    summary: 'Draft a report from a sample, and give fanfold.yaml with it added. Nothing is stored',
    audit: 'sample.draft',
    body: z.strictObject({
      ...sampleShape,
      report: shortText.max(100).optional().describe('Its name. Default: from its title.'),
      key: shortText.optional().describe('The field to split by, or none. Default: the best guess.'),
      input: inputSettingsSchema.optional(),
    }),
    returns: draftSchema,
    async handle(call) {
      const { draftConfig } = await import('../../../shared/services/drafting/draft-config.ts');
      const { sampleSpool } = await import('../../../shared/services/samples/sample.ts');
      const sample = await openSample(call);
      const { key, name } = await sampleSpool(sample);
      const files = draftFiles(await readDraft(call, call.body));
      const settings = await files.read(SETTINGS_FILE);
      return draftConfig(
        { name, files, read: () => sample.objects.read(key) },
        {
          input: call.body.input,
          key: call.body.key,
          name: call.body.report,
          addTo:
            settings && (isUtf8(settings) ? Buffer.from(settings).toString() : decodeSavedText(settings)),
        },
      );
    },
  }),
  route({
    ...sampleRoute,
    role: 'operator',
    path: '/samples/:sample/run',
    summary: 'Hand a sample to the pipeline, which delivers it by the published configuration',
    audit: 'sample.run',
    body: z.strictObject({ name: sampleShape.name }),
    returns: z.object({ id: z.string() }),
    async handle(call) {
      const { objects, key, name } = await openSample(call);
      const id = await submitSpool(call.home, { name, bytes: objects.read(key) });
      call.note(`job ${id}`);
      return { id };
    },
  }),
];
