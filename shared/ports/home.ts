import type { Mailer, SmtpSettings } from './mailer.ts';
import type { ObjectStore } from './object-store.ts';
import type { Queue, QueueName } from './queue.ts';
import type { Secrets } from './secrets.ts';
import type { Table } from './table.ts';

/** Everything that the engine needs from the place where it runs: AWS, or one machine. */
export interface Home {
  /** Uploads, originals and working files. */
  readonly objects: ObjectStore;
  readonly table: Table;
  readonly queues: Readonly<Record<QueueName, Queue>>;
  readonly secrets: Secrets;
  readonly worker: Worker;
  /** True where storing an upload starts its job, as an S3 event does. */
  readonly announcesUploads: boolean;
  /** The address of its API, where the home has one that anybody can reach. */
  readonly apiUrl?: string | undefined;
  /** The stage that sends email is given that address, even if this process is not. */
  readonly linksToApi?: boolean | undefined;
  /** Where `file` deliveries go: the home's own `files/` folder, or another S3 bucket. */
  files(bucket?: string): ObjectStore;
  /** SES on AWS, whatever the settings. Embedded: the SMTP server if one is given, else the outbox. */
  mailer(smtp?: SmtpSettings): Mailer;
  close(): Promise<void>;
}

/** This process, as the owner of leases. */
export interface Worker {
  readonly id: string;
  /** True only when that worker is certainly dead, so that nobody need wait for its leases to run out. */
  isGone(id: string): boolean;
}
