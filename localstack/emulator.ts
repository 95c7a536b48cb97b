import { spawn } from 'node:child_process';
import { existsSync, openSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chooseEmulator } from './choose-emulator.ts';
import { compose } from './docker.ts';
import { type EmulatorRecord, endpointOf, readRecord, removeRecord, startRecord } from './emulator-record.ts';
import { freePort } from './free-port.ts';
import { installLocalStack } from './install-localstack.ts';
import { installMiniStack } from './install-ministack.ts';
import { isAnswering } from './is-answering.ts';
import { HOST_MARK, ROOT, RUNNING } from './places.ts';

const USUAL_PORT = 4566;
const STOP_MILLISECONDS = 30_000;

/** The running emulator, or a new one. */
export async function ensureEmulator(): Promise<EmulatorRecord> {
  const running = readRecord();
  if (running && (await isAnswering(endpointOf(running)))) return running;

  const wanted = process.env.FANFOLD_LOCAL_PORT ?? USUAL_PORT;
  const port = await freePort(Number(wanted)).catch(() => {
    throw new Error(`Port ${wanted} is not free. Set FANFOLD_LOCAL_PORT to another, or to 0 for any.`);
  });
  const record = startRecord(chooseEmulator(), port);
  console.error(`Starting ${record.name} at ${endpointOf(record)}`);
  if (record.name === 'LocalStack in Docker') await compose(port, 'up', '--detach', '--wait');
  else await hostEmulator(record);
  return record;
}

export async function stopEmulator(record: EmulatorRecord): Promise<void> {
  const wasRunning = await isAnswering(endpointOf(record));
  if (record.name === 'LocalStack in Docker') await compose(record.port, 'down');
  // This is what tells emulator-host.ts to end.
  removeRecord();
  const giveUp = Date.now() + STOP_MILLISECONDS;
  while (await isAnswering(endpointOf(record))) {
    if (Date.now() > giveUp) throw new Error(`Something still answers at ${endpointOf(record)}.`);
    await setTimeout(100);
  }
  while (wasRunning && existsSync(HOST_MARK) && Date.now() < giveUp) await setTimeout(100);
}

async function hostEmulator(record: EmulatorRecord): Promise<void> {
  const endpoint = endpointOf(record);
  // Here, where the user sees it happen.
  await (record.name === 'MiniStack' ? installMiniStack() : installLocalStack());
  const logPath = join(RUNNING, 'host.log');
  const log = openSync(logPath, 'a');
  const host = spawn(process.execPath, ['--import', 'tsx', join('localstack', 'emulator-host.ts')], {
    cwd: ROOT,
    // It runs in another folder than this process may.
    env: { ...process.env, FANFOLD_LOCAL_FOLDER: dirname(RUNNING) },
    detached: true,
    stdio: ['ignore', log, log],
  });
  while (!(await isAnswering(endpoint))) {
    if (host.exitCode !== null || host.signalCode) throw new Error(readFileSync(logPath, 'utf8'));
    await setTimeout(100);
  }
  host.unref();
}
