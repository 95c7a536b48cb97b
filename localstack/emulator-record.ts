import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { RUNNING } from './places.ts';

const RECORD = join(RUNNING, 'emulator.json');

export type EmulatorName = 'LocalStack' | 'LocalStack in Docker' | 'MiniStack';

/** The emulator that this checkout started. No other is ever deployed to or stopped. */
export interface EmulatorRecord {
  readonly name: EmulatorName;
  readonly port: number;
  readonly started: string;
}

export function endpointOf({ port }: EmulatorRecord): string {
  return `http://127.0.0.1:${port}`;
}

export function readRecord(): EmulatorRecord | undefined {
  try {
    return JSON.parse(readFileSync(RECORD, 'utf8'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Clears what the last emulator left. */
export function startRecord(name: EmulatorName, port: number): EmulatorRecord {
  const record = { name, port, started: new Date().toISOString() };
  rmSync(RUNNING, { recursive: true, force: true });
  mkdirSync(RUNNING, { recursive: true });
  writeFileSync(RECORD, JSON.stringify(record));
  return record;
}

export function removeRecord(): void {
  rmSync(RECORD, { force: true });
}
