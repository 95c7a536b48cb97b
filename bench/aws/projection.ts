import { planSending } from '../../infra/send-plan.ts';
import { QUEUE_NAMES } from '../../shared/ports/queue.ts';
import { ASSUMED, LIMIT, PRICE } from './prices.ts';
import { type Count, invocationsOf, sumOf } from './request-counts.ts';
import type { Speeds } from './stage-speeds.ts';

/** Everything here is for one document. */
export interface Basis extends Speeds {
  readonly counts: readonly Count[];
  readonly tableBytes: number;
  /** In the partition that gets the most of those which all documents share. */
  readonly hottestWriteUnits: number;
  readonly memoryMiB: Readonly<Record<string, number>>;
}

const GIGABYTE = 2 ** 30;
/** The stack's default. */
const RENDER_FUNCTIONS = 25;
/** Requests that a stage has under way at once. Mail is the exception: it goes one at a time. */
const OVERLAP: Readonly<Record<string, number>> = {
  ingest: 4,
  split: 4,
  render: 16,
  distribute: 8,
  feedback: 1,
};
/** Claim, suppression list, read the PDF, send, record. */
const MAIL_REQUESTS = ['dynamodb', 'dynamodb', 's3', 'ses', 'dynamodb'];
/** A closing claims each member, with a row of up to 2 KB. */
const CLAIM_WRITE_UNITS = 2;

const secondsOf = (service: string): number => ASSUMED.seconds[service] ?? 0;
const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
const MAIL_SECONDS = total(MAIL_REQUESTS.map(secondsOf));

/** Ingest reads the original twice: for its digest, and for its pages. */
const originalSeconds = ({ spoolBytes }: Basis): number => (2 * spoolBytes) / ASSUMED.s3BytesASecond;

/** How long a function of this stage is busy. Computing and waiting are added up, though they partly overlap. */
function busySeconds(basis: Basis, stage: string, sendRate: number): number {
  const share = Math.min((basis.memoryMiB[stage] ?? 0) / LIMIT.oneProcessorMiB, 1);
  const computing = (basis.cpuSeconds[stage] ?? 0) / share;
  const own = basis.counts.filter((count) => count.stage === stage);
  const waiting = total(own.map(({ service, requests }) => requests * secondsOf(service)));
  const overlap = OVERLAP[stage] ?? 1;
  if (stage === 'ingest') return computing + waiting / overlap + originalSeconds(basis);
  if (stage !== 'distribute') return computing + waiting / overlap;
  const turn = 1 / planSending(sendRate).workerRate;
  return Math.max(MAIL_SECONDS, turn) + computing + (waiting - MAIL_SECONDS) / overlap;
}

/** The stages that take a whole spool in one invocation. */
export function wholeSpoolSeconds(basis: Basis): Record<string, number> {
  const [ingest, split] = [busySeconds(basis, 'ingest', 1), busySeconds(basis, 'split', 1)];
  const { cpuSeconds } = basis;
  // A closing stores pages as ingest does. Before that it reads them as split does, while it claims the members.
  const storing = ingest - originalSeconds(basis);
  const reading = split - (cpuSeconds.split ?? 0) + (cpuSeconds.closing ?? 0) - (cpuSeconds.ingest ?? 0);
  const claims = CLAIM_WRITE_UNITS / LIMIT.tableWriteUnitsASecond;
  return { ingest, split, 'closing one group of all': Math.max(reading, claims) + storing };
}

/** Documents a second that each limit allows, the tightest first. */
export function ceilings(basis: Basis, sendRate: number): [string, number][] {
  const { counts } = basis;
  const all: [string, number][] = [
    ['sendRate', planSending(sendRate).workers / busySeconds(basis, 'distribute', sendRate)],
    ['maxConcurrency of render', RENDER_FUNCTIONS / busySeconds(basis, 'render', sendRate)],
    ["a new table's writes", LIMIT.tableWriteUnitsASecond / sumOf(counts, 'writeUnits')],
    ['one index partition', LIMIT.partitionWriteUnitsASecond / basis.hottestWriteUnits],
    [
      "S3's writes to one prefix",
      LIMIT.s3WritesASecond / sumOf(counts, 'requests', { operation: 'PutObject' }),
    ],
  ];
  return all.sort(([, a], [, b]) => a - b);
}

export function dollars(basis: Basis, sendRate: number): Record<string, number> {
  const { counts, memoryMiB } = basis;
  const requests = (where: Parameters<typeof sumOf>[2]): number => sumOf(counts, 'requests', where);
  const s3Reads = requests({ operation: 'GetObject' }) + requests({ operation: 'HeadObject' });
  const s3Writes = requests({ service: 's3' }) - s3Reads - requests({ operation: 'DeleteObject' });
  const mails = requests({ service: 'ses' });
  const gigabyteSeconds = QUEUE_NAMES.map(
    (stage) => (busySeconds(basis, stage, sendRate) * (memoryMiB[stage] ?? 0)) / 1024,
  );
  // Lambda receives and deletes each message, and SNS queues each event.
  const sqsRequests = requests({ service: 'sqs' }) + 2 * invocationsOf(counts) + mails;
  return {
    SES:
      mails * PRICE.sesRecipient +
      (sumOf(counts, 'bytes', { service: 'ses' }) / GIGABYTE) * PRICE.sesGigabyte,
    S3: s3Writes * PRICE.s3Write + s3Reads * PRICE.s3Read,
    DynamoDB:
      sumOf(counts, 'writeUnits') * PRICE.tableWriteUnit + sumOf(counts, 'readUnits') * PRICE.tableReadUnit,
    Lambda: total(gigabyteSeconds) * PRICE.lambdaGigabyteSecond + invocationsOf(counts) * PRICE.lambdaRequest,
    'SQS and SNS': sqsRequests * PRICE.sqsRequest + mails * PRICE.snsPublish,
  };
}

export function dollarsAMonth({ counts, spoolBytes, tableBytes }: Basis): Record<string, number> {
  return {
    S3: ((sumOf(counts, 'bytes', { service: 's3' }) + spoolBytes) / GIGABYTE) * PRICE.s3GigabyteMonth,
    DynamoDB: (tableBytes / GIGABYTE) * PRICE.tableGigabyteMonth,
  };
}
