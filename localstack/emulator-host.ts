// Keeps an emulator and the server beside it running in the background, for as long as its record exists.
import { setTimeout } from 'node:timers/promises';
import { readRecord } from './emulator-record.ts';
import { startLocalStack } from './localstack.ts';
import { startMiniStack } from './ministack.ts';
import { RUNNING } from './places.ts';

const record = readRecord();
if (record) {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
  const start = record.name === 'MiniStack' ? startMiniStack : startLocalStack;
  const emulator = await start(record.port, RUNNING);
  while (readRecord()?.started === record.started) await setTimeout(250);
  await emulator.stop();
}
