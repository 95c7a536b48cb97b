import { z } from 'zod';
import { type Config, reportNamed } from '../../shared/delivery/config/config.ts';
import { safeName } from '../../shared/delivery/jobs/submit-spool.ts';
import type { Report } from '../../shared/delivery/reports/report.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import { checkDraft } from '../../shared/services/editing/draft.ts';
import type { Sample } from '../../shared/services/samples/sample.ts';
import { draftShape, MAX_DRAFT_BYTES, readDraft } from './read-draft.ts';
import { shortText } from './request-schemas.ts';
import type { Call } from './route.ts';
import { stagedKey } from './staged-uploads.ts';

/** What the routes of a sample share. Previews show the tables' rows, so they take every grant. */
export const sampleRoute = {
  method: 'POST',
  role: 'designer',
  grant: 'everything',
  maxBytes: MAX_DRAFT_BYTES,
  params: z.strictObject({ sample: shortText.describe('The id from POST /api/uploads. It lasts a day.') }),
} as const;

export const sampleShape = { ...draftShape, name: shortText.describe("The sample's file name.") };
export const sampleReportShape = { ...sampleShape, report: shortText };

type SampleCall<Body> = Call<{ sample: string }, unknown, Body>;

export async function openSample(call: SampleCall<{ name: string }>): Promise<Sample & { size: number }> {
  const { objects } = call.home;
  const key = stagedKey(call.principal, call.params.sample);
  const info = await objects.head(key);
  if (!info) throw new Refusal(404, 'The sample is gone: samples are kept for a day. Choose the file again.');
  return { objects, key, name: safeName(call.body.name), size: info.size };
}

export async function openReport(
  call: SampleCall<z.output<z.ZodObject<typeof sampleReportShape>>>,
): Promise<{ sample: Sample; config: Config; report: Report }> {
  const sample = await openSample(call);
  const config = await checkDraft(await readDraft(call, call.body));
  return {
    sample: { ...sample, files: config.files },
    config,
    report: reportNamed(config, call.body.report),
  };
}
