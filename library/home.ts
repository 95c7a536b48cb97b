// Part of each entry point whose functions take a home.

export { openDataFolder } from '../cli/embedded/open-data-folder.ts';
export type { EmbeddedHome } from '../shared/ports/embedded/embedded-home.ts';
export type { Backlog, DeadLetter } from '../shared/ports/embedded/sqlite-queues.ts';
export type { Home, Worker } from '../shared/ports/home.ts';
export type { Mailer, MailReceipt, OutgoingMail, Refusal, SmtpSettings } from '../shared/ports/mailer.ts';
export type {
  Bytes,
  ObjectInfo,
  ObjectStore,
  PutOptions,
  PutResult,
  ReadOptions,
  VersionOption,
} from '../shared/ports/object-store.ts';
export type { Queue, QueueName, ReceivedMessage } from '../shared/ports/queue.ts';
export type { Secrets } from '../shared/ports/secrets.ts';
export type { Range, Row, RowKey, Table } from '../shared/ports/table.ts';
