import { Cron } from 'croner';
import { Hold } from '../../base/faults/hold.ts';

/** `07:00` is the first such time after the spool arrived; a date means that very time. Epoch milliseconds. */
export function sendTime(text: string, receivedAt: string, timezone = 'UTC'): number | undefined {
  if (text === '') return undefined;
  const parts = /^(?:(\d{4}-\d\d-\d\d)[T ]?)?(?:([01]?\d|2[0-3]):([0-5]\d))?$/.exec(text);
  const [, day, hour = '0', minute = '00'] = parts ?? [];
  const isRealDay = day === undefined || new Date(Date.parse(day) || 0).toISOString().startsWith(day);
  if (!parts || !isRealDay)
    throw new Hold(`"${text}" is not a time to send at. Write 07:00, or 2027-01-31 07:00.`, {
      code: 'destination-invalid',
    });
  const pattern = day
    ? `${day}T${hour.padStart(2, '0')}:${minute}:00`
    : `${Number(minute)} ${Number(hour)} * * *`;
  return new Cron(pattern, { timezone }).nextRun(new Date(receivedAt))?.getTime();
}
