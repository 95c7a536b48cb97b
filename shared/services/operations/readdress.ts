import { because } from '../../base/faults/reason.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import { type ChannelName, channelNamed } from '../../delivery/channels/channels.ts';
import * as transition from '../../delivery/jobs/delivery-transitions.ts';
import type { DocumentRecords } from '../../delivery/jobs/tally.ts';
import type { Home } from '../../ports/home.ts';
import { findJob } from '../status/describe-job.ts';
import { selectsDelivery } from '../status/selector.ts';
import { actOnDocuments, type OperationOptions, type OperationResult } from './operation.ts';
import { reopener } from './release.ts';
import { kindOfAddress } from './resend.ts';
import { stopDeliveries } from './stop.ts';

export interface ReaddressOptions extends OperationOptions {
  readonly to: string;
}

/** Sends what has not gone out to another address, for this once. The tables stay as they are. */
export async function readdressJob(
  home: Home,
  id: string,
  options: ReaddressOptions,
): Promise<OperationResult> {
  const kind = kindOfAddress(options.to);
  const job = await findJob(home, id);
  if (job.stage !== 'documents')
    throw new UsageError(`Job ${id} has no documents yet.`, { code: 'conflict' });
  const reopen = await reopener(home, job, options);
  return actOnDocuments(home, job, options, {
    event: 'readdressed',
    async apply({ cut, records }, store) {
      const [name, another] = records ? addressable(records, options, kind) : [];
      if (!records || name === undefined) return false;
      if (another)
        throw new UsageError(
          `Document ${cut.key} waits for "${name}" and "${another}". Name the delivery that is meant.`,
        );
      const own = records.deliveries.filter((delivery) => delivery.name === name);
      const why = because('held-by-operator', 'It is being readdressed.');
      await stopDeliveries(store, own, (current) => transition.hold(current, why));
      return reopen(store, records, { only: [name], addresses: { [name]: options.to } });
    },
  });
}

function addressable(
  { document, deliveries }: DocumentRecords,
  options: OperationOptions,
  kind: string,
): string[] {
  if (document.state !== 'held' && document.state !== 'rendered') return [];
  const unsent = deliveries.filter(({ state }) => ['queued', 'waiting', 'held', 'failed'].includes(state));
  const unplanned = (document.waiting ?? []).filter(
    ({ name }) => !deliveries.some((delivery) => delivery.name === name),
  );
  return [...unsent, ...unplanned]
    .filter(
      (one) => selectsDelivery(options, one) && channelNamed(one.channel as ChannelName).addressKind === kind,
    )
    .map(({ name }) => name);
}
