import { currentPublication, publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import { deliveryId } from '../../shared/delivery/jobs/delivery-record.ts';
import type { DistributeMessage } from '../../shared/delivery/jobs/messages.ts';
import { stagedText } from '../../shared/delivery/jobs/staged-text.ts';
import type { StageContext } from '../stage.ts';
import type { Courier } from './deliver-once.ts';

/** Where no deadline bounds the worker. Longer than any channel waits for an answer. */
const LEASE_MILLISECONDS = 15 * 60_000;
/** No claim is made this close to the deadline, so that a send is not cut off. */
const DEADLINE_MARGIN_MILLISECONDS = 45_000;

export async function courierFor(
  { job, batch }: DistributeMessage,
  { home, deadline }: StageContext,
): Promise<Courier> {
  // The mail server and the retry policy are not pinned: correcting them must help the deliveries that wait.
  const current = await currentPublication(home);
  const settings = current && (await publishedConfig(home, current.version)).settings;
  return {
    home,
    store: new BatchStore(home.table, { job, batch }),
    leaseEnd: () => deadline ?? Date.now() + LEASE_MILLISECONDS,
    hasTime: () =>
      deadline === undefined ||
      Date.now() + (home.mailer().waitMilliseconds?.() ?? 0) <= deadline - DEADLINE_MARGIN_MILLISECONDS,
    policyFor: ({ channel }) => settings?.retry[channel],
    parcelFor(delivery) {
      const { output, resends, reached, config } = delivery;
      const id = deliveryId(delivery);
      if (!output) throw new Error(`Delivery ${id} of job ${job} has no output of its own.`);
      return {
        id: `${job}-${id}${resends ? `-resend${resends}` : ''}`,
        ref: { job, batch, delivery: id },
        resends,
        reached,
        files: async () => (await publishedConfig(home, config)).files,
        size: output.size,
        contentType: output.contentType,
        content: () => home.objects.read(output.key),
        text: output.text && stagedText(home.objects, output.text),
        home,
        smtp: settings?.smtp,
        key: output.key,
        publicUrl: settings?.access?.url ?? home.apiUrl,
      };
    },
  };
}
