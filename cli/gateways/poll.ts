import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import type { Gateway } from './gateway.ts';
import { withoutRepeats } from './without-repeats.ts';

export interface Round {
  readonly signal: AbortSignal;
  /** Tells of a fault that the next round may meet again. */
  readonly warn: (message: string) => void;
}

/** Runs `look` now, and again `seconds` after each time that it ends, until it is stopped. */
export function poll(
  seconds: number,
  tell: (message: string) => void,
  look: (round: Round) => Promise<void>,
): Gateway {
  const stopping = new AbortController();
  const { signal } = stopping;
  const warn = withoutRepeats((message) => {
    if (!signal.aborted) tell(message);
  });

  async function run(): Promise<void> {
    while (!signal.aborted) {
      await look({ signal, warn }).catch((error: unknown) => warn(messageOf(error)));
      await sleep(seconds * 1000, undefined, { signal }).catch(() => {});
    }
  }

  const running = run();
  return {
    async stop(): Promise<void> {
      stopping.abort();
      await running;
    },
  };
}
