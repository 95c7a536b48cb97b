import type { Home } from '../../shared/ports/home.ts';
import type { QueueName } from '../../shared/ports/queue.ts';
import { sendsLocally } from './sends-locally.ts';

/** How much of one queue's work a thread takes on. */
export interface Capacity {
  readonly queue: QueueName;
  /** Messages worked on at once. */
  readonly atOnce: number;
  /** How many more may start beside messages that take long, so that short work is not stuck behind them. */
  readonly besideSlow?: number;
  /** Default: always. */
  isOpen?(home: Home): Promise<boolean>;
}

const SENDING: Capacity = { queue: 'distribute', atOnce: 8, besideSlow: 24 };
const RENDERING: Capacity = { queue: 'render', atOnce: 1, besideSlow: 1 };
/** Ingest takes one at a time, so that spools of an ordinary size keep their order. */
const PREPARING: readonly Capacity[] = [
  RENDERING,
  { queue: 'split', atOnce: 1, besideSlow: 2 },
  { queue: 'ingest', atOnce: 1, besideSlow: 2 },
];

/**
 * Sends to a server have a thread to themselves. So the limits on connections hold, and ending a thread that
 * is stuck on a spool leaves no send uncertain. The outcome of a local send can always be looked up.
 */
export const THREAD_ROLES = {
  everything: [SENDING, ...PREPARING],
  first: [{ ...SENDING, isOpen: sendsLocally }, ...PREPARING],
  extra: [{ queue: 'distribute', atOnce: 8, isOpen: sendsLocally }, RENDERING],
  sender: [SENDING],
  /** It takes nothing from the queues, and does only what it is handed. */
  isolated: [],
} satisfies Record<string, readonly Capacity[]>;

export type ThreadRole = keyof typeof THREAD_ROLES;
