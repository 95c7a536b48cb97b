import { because } from '../../base/faults/reason.ts';
import { type ReasonCode, remediesFor } from '../../base/faults/reason-codes.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import { type ChannelName, channelNamed } from '../../delivery/channels/channels.ts';
import * as transition from '../../delivery/jobs/delivery-transitions.ts';
import { addressesBesides } from '../../delivery/jobs/given-addresses.ts';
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

/** The pages or their fields are at fault, so the same rules hold it again whatever its address. */
const OF_THE_PAGES: readonly ReasonCode[] = [
  'key-blank',
  'key-missing',
  'recipient-changes',
  'field-blank',
  'field-invalid',
];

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
    async apply({ cut, records }, store, note) {
      const [name, another] = records ? addressable(records, options, kind) : [];
      if (!records || name === undefined) return false;
      const { code, addresses } = records.document;
      if (code && OF_THE_PAGES.includes(code)) {
        note('It stays held, since another address does not mend its pages.');
        return false;
      }
      if (code === 'group-changed') {
        note('It stays held, since its documents are no longer meant for one recipient.');
        return false;
      }
      if (another)
        throw new UsageError(
          `Document ${cut.key} waits for "${name}" and "${another}". Name the delivery that is meant.`,
        );
      const own = records.deliveries.filter((delivery) => delivery.name === name);
      const why = because('held-by-operator', 'It is being readdressed.');
      await stopDeliveries(store, own, (current) => transition.hold(current, why));
      const changes = { only: [name], addresses: { ...addresses, [name]: options.to } };
      if (!(await reopen(store, records, changes))) return false;
      if (code && !['held', 'held-by-operator'].includes(code) && atFault(records) !== name)
        note(
          `It was not held for the address of "${name}". If it is held again, nothing goes to ${options.to}.`,
        );
      for (const sentence of addressesBesides(records, name)) note(sentence);
      return true;
    },
  });
}

/** The delivery whose address holds the whole document. */
function atFault({ document: { code, details } }: DocumentRecords): string | number | undefined {
  return remediesFor(code).includes('readdress') ? details?.delivery : undefined;
}

function addressable(records: DocumentRecords, options: OperationOptions, kind: string): string[] {
  const { document, deliveries } = records;
  if (document.state !== 'held' && document.state !== 'rendered') return [];
  const unsent = deliveries.filter(({ state }) => ['queued', 'waiting', 'held', 'failed'].includes(state));
  const unplanned = (document.waiting ?? []).filter(
    ({ name }) => !deliveries.some((delivery) => delivery.name === name),
  );
  const names = [...unsent, ...unplanned]
    .filter(
      (one) => selectsDelivery(options, one) && channelNamed(one.channel as ChannelName).addressKind === kind,
    )
    .map(({ name }) => name);
  const meant = names.find((name) => name === atFault(records));
  return meant === undefined ? names : [meant];
}
