import { shortId } from '../../shared/base/text/digest.ts';
import { shownText } from '../../shared/delivery/archive/text/sheet-text.ts';
import { channelNamed } from '../../shared/delivery/channels/channels.ts';
import type { Dispatch, StoredOutput } from '../../shared/delivery/jobs/delivery-record.ts';
import { outputKey } from '../../shared/delivery/jobs/job-objects.ts';
import type { Sending } from '../../shared/delivery/reports/plan-delivery.ts';
import type { Report } from '../../shared/delivery/reports/report.ts';
import { isDesigned } from '../../shared/delivery/reports/report.ts';
import type { Output, OutputSource } from '../../shared/output/formats/output.ts';
import type { ObjectStore } from '../../shared/ports/object-store.ts';
import type { DocumentWork } from './document-work.ts';

/** Gives each of a document's deliveries its output. Those that ask for the same bytes share them. */
export function outputMaker(
  { home, job, released, texts }: DocumentWork,
  document: number,
  source: OutputSource,
  reports: readonly Report[],
): (sending: Sending) => Promise<Dispatch> {
  const made = new Map<string, StoredOutput>();
  return async ({ route: { output: wanted }, channel, plan, destination }) => {
    const key = outputKey(
      job.id,
      `${document}-${released?.round ?? 0}-${shortId(wanted.signature)}.${wanted.extension}`,
    );
    const output = made.get(key) ?? (await storeOutput(home.objects, key, wanted, source));
    made.set(key, output);
    if (!channelNamed(channel).keepsText) return { channel, plan, destination, output };
    const pages = shownText(
      source,
      reports.some((report) => isDesigned(report, wanted)),
    );
    return {
      channel,
      plan,
      destination,
      output: { ...output, text: await texts.stage(pages) },
    };
  };
}

/** Streams it into the store. If two workers make the same one, the first stays. */
async function storeOutput(
  objects: ObjectStore,
  key: string,
  output: Output,
  source: OutputSource,
): Promise<StoredOutput> {
  const { contentType } = output;
  let size = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of output.write(source)) {
      size += chunk.length;
      yield chunk;
    }
  }
  const { written } = await objects.put(key, counted(), { ifAbsent: true, contentType });
  return { key, contentType, size: written ? size : ((await objects.head(key))?.size ?? size) };
}
