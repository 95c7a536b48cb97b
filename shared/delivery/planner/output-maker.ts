import type { OutputSource } from '../../output/formats/output.ts';
import { shownText } from '../archive/text/sheet-text.ts';
import { channelNamed } from '../channels/channels.ts';
import type { Dispatch, StoredOutput } from '../jobs/delivery-record.ts';
import type { Sending } from '../reports/plan-delivery.ts';
import { isDesigned, type Report } from '../reports/report.ts';
import type { OutputKeeper } from './document-work.ts';

/** Gives each of a document's deliveries its output. Those that ask for the same bytes share them. */
export function outputMaker(
  outputs: OutputKeeper,
  source: OutputSource,
  reports: readonly Report[],
): (sending: Sending) => Promise<Dispatch> {
  const made = new Map<string, StoredOutput>();
  return async ({ route: { output: wanted }, channel, plan, destination }) => {
    const kind = `${wanted.signature}.${wanted.extension}`;
    const output = made.get(kind) ?? (await outputs.keep(wanted, wanted.write(source)));
    made.set(kind, output);
    if (!channelNamed(channel).keepsText) return { channel, plan, destination, output };
    const pages = shownText(
      source,
      reports.some((report) => isDesigned(report, wanted)),
    );
    return { channel, plan, destination, output: { ...output, text: await outputs.keepText(pages) } };
  };
}
