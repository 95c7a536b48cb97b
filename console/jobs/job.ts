import type { TrailEntry } from '../ui/trail.tsx';

type Outcome = 'pending' | 'waiting' | 'done' | 'held' | 'failed' | 'omitted';

export interface Pages {
  readonly read: number;
  readonly used: number;
  readonly excluded: number;
  readonly held: number;
  readonly pending?: number;
}

export interface Job {
  readonly id: string;
  readonly name: string;
  readonly received: string;
  readonly report: string | null;
  readonly state: string;
  readonly reason?: string;
  readonly pages: Pages;
  readonly documentCounts: Readonly<Record<Outcome, number>>;
  readonly attributes: Readonly<Record<string, string>>;
  readonly input?: { readonly format?: string; readonly encoding?: string };
  readonly configVersion?: string;
  readonly warnings?: readonly string[];
  readonly testTo?: string;
  readonly parent?: string;
  readonly children?: readonly string[];
}

export interface JobDetail extends Job {
  readonly original?: { readonly size: number };
  readonly audit: readonly TrailEntry[];
}

export interface Delivery {
  readonly name: string;
  readonly channel: string;
  readonly state: string;
  readonly reason?: string;
  readonly destination?: string;
  readonly reference?: string;
  readonly recipients?: readonly { readonly address: string; readonly state: string }[];
  /** The path of what was, or will be, sent. */
  readonly output?: string;
}

export interface JobDocument {
  readonly number: number;
  readonly key: string;
  readonly filter?: string;
  readonly pages: readonly number[];
  readonly state: Outcome;
  readonly reason?: string;
  readonly warnings?: readonly string[];
  readonly deliveries: readonly Delivery[];
}

export const needsAPerson = ({ state }: { state: string }): boolean =>
  ['held', 'failed', 'unmatched'].includes(state);
export const isBusy = ({ state }: Job): boolean => state === 'processing';
export const documentCount = (job: Job): number =>
  Object.values(job.documentCounts).reduce((sum, count) => sum + count, 0);
export const nameOf = ({ key, filter, number }: JobDocument): string => key || filter || `Document ${number}`;
