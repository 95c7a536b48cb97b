import type { MaybeReason } from '../../base/faults/reason.ts';
import type { Attributes } from '../../base/settings/attributes.ts';
import type { Audited } from '../../ports/audit-trail.ts';
import type { Closing } from './gathering.ts';
import type { Tally } from './tally.ts';

/** `waiting`: all is well, but something waits for its time or its bundle. */
export const JOB_STATES = [
  'processing',
  'waiting',
  'done',
  'held',
  'failed',
  'duplicate',
  'unmatched',
  'cancelled',
] as const;
export type JobState = (typeof JOB_STATES)[number];

export const NEEDS_A_PERSON: readonly JobState[] = ['held', 'failed', 'unmatched'];

export interface JobRecord extends Audited, MaybeReason {
  readonly id: string;
  /** The uploaded file's name. */
  readonly name: string;
  /** For a member of a zip file: where it lies in that, if not at the top. */
  readonly folder?: string | undefined;
  readonly attributes: Attributes;
  readonly receivedAt: string;
  readonly size: number;
  readonly sha256?: string | undefined;
  readonly state: JobState;
  /** How far it has come. In `documents`, the batches decide its state. */
  readonly stage: 'ingest' | 'split' | 'documents';
  /** Rises when a release starts the job over. Work from an earlier round is ignored. */
  readonly round: number;
  /** A person released it although its content had been seen. */
  readonly repeatAllowed?: boolean | undefined;
  /** The configuration version, pinned at ingest. */
  readonly config?: string | undefined;
  readonly report?: string | undefined;
  readonly input?: { readonly format: string; readonly encoding: string } | undefined;
  readonly warnings?: readonly string[] | undefined;
  readonly pagesRead: number;
  readonly pagesExcluded?: number | undefined;
  /** A page may be in several of its documents, so their pages cannot simply be added up. */
  readonly overlapping?: boolean | undefined;
  /** The values of the fields whose scope is the job. */
  readonly fields?: Readonly<Record<string, string>> | undefined;
  /** It arrived in test mode, and stays a test whatever the rules say later. */
  readonly testTo?: string | undefined;
  /** The report that it must take, because its parent's first report said `continue`. */
  readonly givenReport?: string | undefined;
  /** It is held only because its report or the intake is paused. */
  readonly parked?: boolean | undefined;
  /** Some of its batches may never have been queued. It stays failed until they finish, or a person acts. */
  readonly stranded?: boolean | undefined;
  /** How often a person has set its documents going again. */
  readonly releases?: number | undefined;
  /** The length of its audit trail when an operator was last told of it. */
  readonly noticed?: number | undefined;
  /** Set when its pages come from other jobs' documents, not from a spool. */
  readonly closing?: Closing | undefined;
  /** When retention removed its original, working files and documents. */
  readonly removedAt?: string | undefined;
  readonly documents?: number | undefined;
  readonly batches?: number | undefined;
  /** The sum over its batches when it last came to rest. */
  readonly tally?: Tally | undefined;
  /** The job that this one came out of, such as a zip file's. */
  readonly parent?: string | undefined;
  readonly children?: readonly string[] | undefined;
}

/** It tells two members of a zip file apart that have one name. */
export const fullName = ({ folder, name }: Pick<JobRecord, 'folder' | 'name'>): string =>
  folder ? `${folder}/${name}` : name;
