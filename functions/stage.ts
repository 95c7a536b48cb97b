import { FanfoldError } from '../shared/base/faults/fanfold-error.ts';
import { messageOf } from '../shared/base/faults/message-of.ts';
import { isAccessDenied } from '../shared/ports/aws/aws-fault.ts';
import type { Home } from '../shared/ports/home.ts';
import { MAX_ATTEMPTS, type QueueName } from '../shared/ports/queue.ts';

/** What a stage did, as ids and counts only: these go to logs and metrics, so never content. */
export interface StageEvent {
  readonly name: string;
  readonly job: string;
  readonly counts?: Readonly<Partial<Record<Count, number>>>;
}

export type Count =
  | 'PagesRead'
  | 'JobsReceived'
  | 'JobsFailed'
  | 'JobsUnmatched'
  | 'JobsDuplicate'
  | 'DocumentsCut'
  | 'DocumentsRendered'
  | 'DocumentsHeld'
  | 'DeliveriesSent'
  | 'DeliveriesHeld'
  | 'DeliveriesFailed'
  | 'DeliveriesUncertain';

export interface StageContext {
  readonly home: Home;
  /** When the process will be stopped, in epoch milliseconds, where there is such a time. */
  readonly deadline?: number;
  readonly notify: (event: StageEvent) => void;
}

/** Asks for the message again later. Without `seconds`, after the usual back-off. */
export class RetryLater extends FanfoldError {
  override readonly name: string = 'RetryLater';
  readonly seconds: number | undefined;

  constructor(message: string, seconds?: number) {
    super(message, { code: 'in-progress' });
    this.seconds = seconds;
  }
}

export interface Stage<Message> {
  readonly queue: QueueName;
  /** Safe to run twice, even at the same time. Whatever it throws counts as transient. */
  run(message: Message, context: StageContext): Promise<void>;
  /** Records the work as failed, so that it shows in `status` and can be released. */
  giveUp(message: Message, cause: string, context: StageContext): Promise<void>;
}

export type Attempt =
  | { readonly finished: true }
  | { readonly finished: false; readonly retrySeconds: number; readonly error: unknown };

/** About 80 seconds: time for a new grant to take effect. Waiting longer does not mend a missing one. */
const ATTEMPTS_WHEN_DENIED = 5;
const FIRST_DELAY_SECONDS = 2;
const LONGEST_DELAY_SECONDS = 900;

/** 2, 6, 18, 54 seconds and so on: the attempts span about an hour. */
export function backOffSeconds(attempt: number): number {
  return Math.min(FIRST_DELAY_SECONDS * 3 ** (attempt - 1), LONGEST_DELAY_SECONDS);
}

/**
 * One attempt at one message, by the same rules in both homes. It never throws. With a `failure`, the work is
 * not tried, but recorded as failed for that cause.
 */
export async function attemptStage<Message>(
  stage: Stage<Message>,
  message: Message,
  attempt: number,
  context: StageContext,
  failure = attempt > MAX_ATTEMPTS ? 'the process was stopped, or ran out of time or memory' : undefined,
): Promise<Attempt> {
  try {
    if (failure) {
      await stage.giveUp(message, failure, context);
      return { finished: true };
    }
    try {
      await stage.run(message, context);
    } catch (error) {
      if (attempt < (isAccessDenied(error) ? ATTEMPTS_WHEN_DENIED : MAX_ATTEMPTS)) throw error;
      await stage.giveUp(message, messageOf(error), context);
    }
    return { finished: true };
  } catch (error) {
    const asked = error instanceof RetryLater ? error.seconds : undefined;
    return { finished: false, retrySeconds: asked ?? backOffSeconds(attempt), error };
  }
}
