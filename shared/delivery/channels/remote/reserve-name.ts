import { digest } from '../../../base/text/digest.ts';
import { Records } from '../../../ports/records.ts';
import type { Parcel } from '../channel.ts';

/** Longer than looking for a file and renaming another can take. */
const RESERVED_MILLISECONDS = 2 * 60_000;

interface Reservation {
  readonly parcel: string;
  readonly until: number;
}

/**
 * Keeps our other workers off a name, because many servers let a rename overwrite. Gives the way to free it
 * again, or nothing if another send has it.
 */
export async function reserveName(
  { id, home }: Parcel,
  destination: string,
): Promise<(() => Promise<unknown>) | undefined> {
  const records = new Records<Reservation>(home.table);
  // The server may not tell upper case from lower.
  const key = { partition: `name#${digest(destination.toLowerCase())}`, sort: 'reservation' };
  const reserved = await records.change(key, (current) =>
    current && current.parcel !== id && current.until > Date.now()
      ? undefined
      : { parcel: id, until: Date.now() + RESERVED_MILLISECONDS },
  );
  if (!reserved) return undefined;
  // If this fails, the reservation runs out by itself.
  return () =>
    records
      .change(key, (current) => (current?.parcel === id ? { parcel: id, until: 0 } : undefined))
      .catch(() => {});
}
