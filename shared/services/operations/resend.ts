import { Hold } from '../../base/faults/hold.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import type { Channel } from '../../delivery/channels/channel.ts';
import { channelNamed } from '../../delivery/channels/channels.ts';
import { parseAddressList } from '../../delivery/channels/email/addresses.ts';
import { deliveryId } from '../../delivery/jobs/delivery-record.ts';
import * as transition from '../../delivery/jobs/delivery-transitions.ts';
import type { Home } from '../../ports/home.ts';
import { findJob } from '../status/describe-job.ts';
import { selectsDelivery } from '../status/selector.ts';
import { actOnDocuments, type OperationOptions, type OperationResult, signed } from './operation.ts';

export interface ResendOptions extends OperationOptions {
  /** Another email address or fax number. Then only deliveries that have one are sent again. */
  readonly to?: string | undefined;
}

export function checkAddress(to: string): void {
  try {
    if (parseAddressList(to).length === 0) throw new Error('The address is blank.');
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** Throws `UsageError` for what is neither. Whether a number is whole depends on the delivery's country. */
export function kindOfAddress(to: string): NonNullable<Channel['addressKind']> {
  if (/^[+(]*\d[\d\p{Zs}\p{Pd}()./]{6,}$/u.test(to.trim())) return 'fax';
  checkAddress(to);
  return 'email';
}

/** Sends again, on purpose, the very bytes that were sent. */
export async function resendJob(
  home: Home,
  id: string,
  options: ResendOptions = {},
): Promise<OperationResult> {
  const { to } = options;
  const kind = to === undefined ? undefined : kindOfAddress(to);
  const job = await findJob(home, id);
  if (job.stage !== 'documents') return { wholeJob: false, documents: 0 };
  return actOnDocuments(home, job, options, {
    event: 'resent',
    includesDone: true,
    async apply({ records }, store) {
      let resent = false;
      for (const seen of records?.document.state === 'rendered' ? records.deliveries : []) {
        const channel = channelNamed(seen.channel);
        if (
          seen.state !== 'sent' ||
          !selectsDelivery(options, seen) ||
          (kind && channel.addressKind !== kind)
        )
          continue;
        const written = await store.changeDelivery(deliveryId(seen), (current) => {
          if (current?.state !== 'sent' || current.attempts !== seen.attempts) return undefined;
          if (!to) return transition.sendAgain(current, signed(options));
          const plan = readdressed(channel, current.plan, to);
          return transition.sendAgain(current, signed(options), {
            plan,
            destination: channel.destination(plan),
          });
        });
        resent ||= written !== undefined;
      }
      return resent;
    },
  });
}

function readdressed(channel: Channel, plan: unknown, to: string): unknown {
  try {
    return channel.readdress?.(plan, to);
  } catch (error) {
    throw error instanceof Hold ? new UsageError(error.message) : error;
  }
}
