import { Logger } from '@aws-lambda-powertools/logger';
import { Metrics, MetricUnit } from '@aws-lambda-powertools/metrics';
import type { StageEvent } from '../stage.ts';
import { TABLE_OUT_OF_REACH } from './attempt-counter.ts';
import { loggableFault } from './loggable-fault.ts';

/** Which attempt at which message a line is about. */
export interface LogScope {
  readonly stage: string;
  readonly requestId: string;
  readonly messageId: string;
  /** With those that Lambda throttled. */
  readonly receives: number;
  /** Absent until it is counted. */
  readonly attempt?: number;
}

/** Structured logs and CloudWatch metrics. It takes ids and counts only, so no content can get in. */
export class StageLog {
  readonly #logger = new Logger();
  readonly #metrics = new Metrics();

  /** Published at once: a function that is stopped gets no chance to flush. */
  event(scope: LogScope, { name, job, counts = {} }: StageEvent): void {
    this.#logger.info(name, { ...scope, job, counts });
    for (const [count, value] of Object.entries(counts)) {
      if (value > 0) this.#metrics.addMetric(count, MetricUnit.Count, value);
    }
    if (this.#metrics.hasStoredMetrics()) this.#metrics.publishStoredMetrics();
  }

  tableOutOfReach(scope: LogScope, thrown: unknown): void {
    this.fault(scope, 'attempts not counted', thrown);
    this.#metrics.addMetric(TABLE_OUT_OF_REACH, MetricUnit.Count, 1);
    this.#metrics.publishStoredMetrics();
  }

  fault(scope: LogScope, what: string, thrown: unknown, job?: string): void {
    this.#logger.warn(what, { ...scope, job, fault: loggableFault(thrown) });
  }
}
