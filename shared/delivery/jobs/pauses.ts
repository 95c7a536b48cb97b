import { Records } from '../../ports/records.ts';
import type { RowKey, Table } from '../../ports/table.ts';

export interface Pause {
  /** Absent when the whole intake is paused. */
  readonly report?: string | undefined;
  readonly since: string;
  readonly by?: string | undefined;
}

const PARTITION = 'pauses';
const keyOf = (report: string | undefined): RowKey => ({
  partition: PARTITION,
  sort: report === undefined ? 'intake' : `report#${report}`,
});

export async function setPause(table: Table, pause: Pause): Promise<void> {
  await new Records<Pause>(table).create(keyOf(pause.report), pause);
}

export function liftPause(table: Table, report: string | undefined): Promise<void> {
  return table.delete(keyOf(report));
}

export async function listPauses(table: Table): Promise<Pause[]> {
  const pauses: Pause[] = [];
  for await (const pause of new Records<Pause>(table).query(PARTITION)) pauses.push(pause);
  return pauses;
}

/** The pause that stops a job of this report, if any. */
export function pauseOn(pauses: readonly Pause[], report: string | undefined): Pause | undefined {
  return pauses.find((pause) => pause.report === undefined || pause.report === report);
}
