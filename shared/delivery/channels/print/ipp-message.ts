import type { Duplex, PrintPlan } from './print-plan.ts';

// The encoding is that of RFC 8010; the names and codes are those of RFC 8011.

export const PRINT_JOB = 0x0002;
export const VALIDATE_JOB = 0x0004;

const TAG = {
  operationGroup: 0x01,
  jobGroup: 0x02,
  end: 0x03,
  unsupportedGroup: 0x05,
  lastDelimiter: 0x0f,
  integer: 0x21,
  boolean: 0x22,
  beginCollection: 0x34,
  endCollection: 0x37,
  text: 0x41,
  name: 0x42,
  keyword: 0x44,
  uri: 0x45,
  charset: 0x47,
  language: 0x48,
  mediaType: 0x49,
  member: 0x4a,
} as const;
const HEADER_BYTES = 8;
const SIDES: Readonly<Record<Duplex, string>> = {
  'long-edge': 'two-sided-long-edge',
  'short-edge': 'two-sided-short-edge',
  off: 'one-sided',
};

export interface IppAnswer {
  readonly status: number;
  readonly message: string;
  readonly jobId: number | undefined;
  /** The attributes that the printer cannot honour. */
  readonly unsupported: readonly string[];
}

/** Everything before the document. */
export function ippRequest(operation: number, plan: PrintPlan, format: string): Buffer {
  const { copies, duplex, tray } = plan;
  const job = [
    ...(copies > 1 ? [attribute(TAG.integer, 'copies', Buffer.of(0, 0, copies >> 8, copies))] : []),
    ...(duplex ? [attribute(TAG.keyword, 'sides', SIDES[duplex])] : []),
    ...(tray
      ? [
          attribute(TAG.beginCollection, 'media-col', ''),
          attribute(TAG.member, '', 'media-source'),
          attribute(TAG.keyword, '', tray),
          attribute(TAG.endCollection, '', ''),
        ]
      : []),
  ];
  return Buffer.concat([
    Buffer.of(1, 1, 0, operation, 0, 0, 0, 1, TAG.operationGroup),
    attribute(TAG.charset, 'attributes-charset', 'utf-8'),
    attribute(TAG.language, 'attributes-natural-language', 'en'),
    attribute(TAG.uri, 'printer-uri', plan.printer),
    attribute(TAG.name, 'requesting-user-name', plan.user),
    attribute(TAG.name, 'job-name', plan.title),
    // Better held than printed on the wrong paper.
    attribute(TAG.boolean, 'ipp-attribute-fidelity', Buffer.of(1)),
    attribute(TAG.mediaType, 'document-format', format),
    ...(job.length > 0 ? [Buffer.of(TAG.jobGroup), ...job] : []),
    Buffer.of(TAG.end),
  ]);
}

/** Nothing if it is not IPP. An answer that is cut short gives what it has. */
export function readIppAnswer(body: Buffer): IppAnswer | undefined {
  if (body.length < HEADER_BYTES || (body[0] !== 1 && body[0] !== 2)) return undefined;
  let offset = HEADER_BYTES;
  function counted(): Buffer {
    const start = offset + 2;
    offset = start + (start <= body.length ? body.readUInt16BE(offset) : 0);
    return body.subarray(start, offset);
  }
  const unsupported: string[] = [];
  let group = 0;
  let message = '';
  let jobId: number | undefined;
  while (offset < body.length && group !== TAG.end) {
    const tag = body.readUInt8(offset++);
    if (tag <= TAG.lastDelimiter) {
      group = tag;
      continue;
    }
    const [name, value] = [counted().toString(), counted()];
    if (group === TAG.unsupportedGroup && name) unsupported.push(name);
    else if (name === 'status-message' && tag === TAG.text) message = value.toString();
    else if (name === 'job-id' && value.length === 4) jobId = value.readInt32BE();
  }
  return { status: body.readUInt16BE(2), message, jobId, unsupported };
}

function attribute(tag: number, name: string, value: string | Buffer): Buffer {
  const parts = [Buffer.from(name), Buffer.from(value)];
  return Buffer.concat([
    Buffer.of(tag),
    ...parts.flatMap((part) => [Buffer.of(part.length >> 8, part.length), part]),
  ]);
}
