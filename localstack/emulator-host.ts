// Keeps an emulator and the server beside it running in the background, for as long as its record exists.
import { rmSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { readRecord } from './emulator-record.ts';
import { startLocalStack } from './localstack.ts';
import { startMiniStack } from './ministack.ts';
import { HOST_MARK, RUNNING } from './places.ts';

const record = readRecord();
if (record) {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
  writeFileSync(HOST_MARK, '');
  process.once('exit', () => readRecord() ?? rmSync(HOST_MARK, { force: true }));
  const start = record.name === 'MiniStack' ? startMiniStack : startLocalStack;
  const emulator = await start(record.port, RUNNING);
  while (readRecord()?.started === record.started) await setTimeout(250);
  await emulator.stop();
}
