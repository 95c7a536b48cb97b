import { randomUUID } from 'node:crypto';
import pMap from 'p-map';
import type { Home } from '../../ports/home.ts';
import { Records } from '../../ports/records.ts';
import type { DistributeMessage } from './messages.ts';

// Waits that are longer than a queue can hide a message for are kept in the table, in order of time.

interface Appointment {
  readonly sort: string;
  readonly message: DistributeMessage;
}

const PARTITION = 'agenda';
/** A month-end run has tens of thousands due at one time, and the schedule under a minute. */
const AT_ONCE = 16;
const TURN_MILLISECONDS = 30_000;

export async function queueAt(home: Home, time: number, message: DistributeMessage): Promise<void> {
  const sort = `${new Date(time).toISOString()}#${randomUUID()}`;
  await new Records<Appointment>(home.table).create({ partition: PARTITION, sort }, { sort, message });
}

/** What one turn does not reach stays for the next. */
export async function queueWhatIsDue(home: Home): Promise<void> {
  const end = Date.now() + TURN_MILLISECONDS;
  async function* due(): AsyncGenerator<Appointment> {
    const range = { to: `${new Date().toISOString()}$` };
    for await (const appointment of new Records<Appointment>(home.table).query(PARTITION, range)) {
      yield appointment;
      if (Date.now() > end) return;
    }
  }
  async function keep({ sort, message }: Appointment): Promise<void> {
    await home.queues.distribute.send([JSON.stringify(message)], message.job);
    await home.table.delete({ partition: PARTITION, sort });
  }
  await pMap(due(), keep, { concurrency: AT_ONCE });
}
