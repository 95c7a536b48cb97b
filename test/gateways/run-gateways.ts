import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { startGateways } from '../../cli/gateways/start-gateways.ts';
import { intakeSettingsSchema } from '../../shared/delivery/config/intake-settings.ts';
import { environmentSecrets } from '../../shared/ports/embedded/environment-secrets.ts';
import { scratch } from '../support/scratch.ts';

export const PASSWORD = 'pä55 word';

export function until<Result>(check: () => Result | Promise<Result>) {
  return vi.waitUntil(check, { timeout: 30_000, interval: 10 });
}

/** Starts gateways that submit into a list. `beforeStoring` can delay a submission or make it fail. */
export async function runGateways(
  intake: unknown,
  { folder = scratch(), beforeStoring = async () => {} } = {},
) {
  const stored: { name: string; attributes: Record<string, string>; bytes: Buffer; text: string }[] = [];
  const told: string[] = [];
  const { stop } = await startGateways(intakeSettingsSchema.parse(intake), {
    configFolder: folder,
    stateFolder: join(folder, 'state'),
    secrets: environmentSecrets({ FANFOLD_SECRET_right: PASSWORD, FANFOLD_SECRET_wrong: 'no' }),
    async submit(upload) {
      await beforeStoring();
      const bytes = await buffer(upload.bytes);
      stored.push({ name: upload.name, attributes: upload.attributes, bytes, text: bytes.toString() });
    },
    tell: (message) => told.push(message),
  });
  onTestFinished(stop);
  const heard = (words: string | RegExp) => until(() => told.find((message) => message.match(words)));
  return { folder, stored, told, heard, stop, port: lpdPortIn(told.join('\n')) };
}

export function lpdPortIn(messages: string) {
  return Number(/LPD: listening on \S+ port (\d+)/.exec(messages)?.[1]);
}
