import type { StageEvent } from '../../functions/stage.ts';
import type { QueueName, ReceivedMessage } from '../../shared/ports/queue.ts';

export interface WorkListener {
  readonly notify?: (event: StageEvent) => void;
  /** Told of each attempt that will be repeated. */
  readonly onRetry?: (error: unknown, seconds: number) => void;
}

/** Whoever does the embedded pipeline's work: a pool of threads, or this thread alone. */
export interface Workers {
  readonly isIdle: boolean;
  /** Takes on messages for as long as `goesOn` says so after each round, then finishes those in hand. */
  work(signal: AbortSignal | undefined, goesOn: () => Promise<boolean>): Promise<void>;
  /** Does what the clock calls for. A fault goes to the listener. */
  runSchedule(): Promise<void>;
}

export interface MessageTask extends ReceivedMessage {
  readonly queue: QueueName;
}

/** One piece of work: a message, or a tick of the schedule. */
export type Task = MessageTask | typeof SCHEDULE_TASK;

export const SCHEDULE_TASK = { queue: 'schedule', receipt: 'schedule' } as const;
export const SCHEDULE_SECONDS = 10;
