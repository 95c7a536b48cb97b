import { SendFault } from '../../../base/faults/send-fault.ts';
import { digest } from '../../../base/text/digest.ts';
import { Records } from '../../../ports/records.ts';
import type { Channel, Parcel } from '../channel.ts';

/*
 * A server that refuses a connection costs nothing. One that says nothing holds a worker for the whole limit of
 * silence, and a large job would hold every worker. So all workers leave it alone, but for one at a time:
 *
 *   a slow failure -- rest: its sends fail at once -- one send tries -- any quick or good end: open to all
 *                       ^                                  |
 *                       +--------- a slow failure ---------+
 */

const SLOW_MILLISECONDS = 9000;
const REST_MILLISECONDS = 30_000;
/** How long the one send has before another may try, in case its worker died. */
const TRIAL_MILLISECONDS = 60_000;

interface Outage {
  /** 0 once it is over. */
  readonly until: number;
}

export function withOutageGuard<Settings, Plan>(
  channel: Channel<Settings, Plan>,
  /** Nothing where the send needs no guard. */
  serverOf: (plan: Plan, parcel: Parcel) => string | undefined,
): Channel<Settings, Plan> {
  return {
    ...channel,
    async send(plan, parcel) {
      const server = serverOf(plan, parcel);
      if (server === undefined) return channel.send(plan, parcel);
      const records = new Records<Outage>(parcel.home.table);
      const key = { partition: `outage#${digest(server)}`, sort: 'outage' };
      let resting = false;
      // The guard only saves time, so a fault of its own must not decide what became of a send.
      const trial = await records
        .change(key, (current) => {
          resting = (current?.until ?? 0) > Date.now();
          return current?.until && !resting ? { until: Date.now() + TRIAL_MILLISECONDS } : undefined;
        })
        .catch(() => {});
      if (resting) throw new SendFault('transient', `${server} was silent or busy a moment ago.`);

      const start = Date.now();
      let until = 0;
      try {
        return await channel.send(plan, parcel);
      } catch (error) {
        if (Date.now() - start >= SLOW_MILLISECONDS) until = Date.now() + REST_MILLISECONDS;
        throw error;
      } finally {
        if (trial || until) await records.change(key, () => ({ until })).catch(() => {});
      }
    },
  };
}
