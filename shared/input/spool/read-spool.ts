import type { ConfigFiles } from '../../base/settings/config-files.ts';
import type { Page } from '../../page/model/page.ts';
import { firstBytesOf, refuseForeignFile } from '../reading/detection/foreign-files.ts';
import { gunzip, isGzip } from '../reading/expand.ts';
import { Findings } from '../reading/findings.ts';
import type { FormatReader, ReadContext, StreamReader } from '../reading/format-reader.ts';
import type { InputSettings } from '../reading/input-settings.ts';
import { type SampledBytes, sampleBytes } from '../reading/sample-bytes.ts';
import { INPUT_FORMAT_NAMES, INPUT_FORMATS } from './input-formats.ts';

export interface Spool {
  readonly format: string;
  /** Final once `pages` ends. */
  readonly encoding: string;
  /** What was chosen, and why. */
  readonly reasons: string[];
  /** Can be read once. Leaving the loop early ends the source. */
  readonly pages: AsyncIterable<Page>;
  /** Complete once `pages` ends. */
  warnings(): string[];
  /** Such as its resources and fonts, by kind. Complete once `pages` ends. */
  readonly contents: ReadonlyMap<string, ReadonlySet<string>>;
  /** Ends the source, for a caller that reads no page. */
  close(): Promise<void>;
}

/** Bounds the pages that wait in memory, whatever the size of the source's chunks. */
const SLICE_BYTES = 64 * 1024;

/** Detects what the settings leave open, and reads pages in one pass. Bad input throws `InputError`. */
export async function readSpool(
  bytes: AsyncIterable<Uint8Array>,
  settings: InputSettings,
  name: string,
  files?: ConfigFiles,
): Promise<Spool> {
  const findings = new Findings(name);
  const source = await unwrapped(await sampleBytes(bytes), findings);
  const ready: Page[] = [];
  let reader: FormatReader | StreamReader;
  try {
    reader = await openReader({
      sample: source.sample,
      settings,
      findings,
      files,
      emit: (page) => ready.push(page),
    });
  } catch (error) {
    await source.close();
    throw error;
  }

  async function* parsed(parser: FormatReader): AsyncGenerator<Page> {
    let rest: Buffer = Buffer.alloc(0);
    let offset = 0;
    for await (const chunk of source.bytes) {
      for (let start = 0; start < chunk.length; start += SLICE_BYTES) {
        const waiting = Buffer.concat([rest, chunk.subarray(start, start + SLICE_BYTES)]);
        const taken = parser.parse(waiting, offset, false);
        rest = waiting.subarray(taken);
        offset += taken;
        for (const page of ready.splice(0)) yield page;
      }
    }
    parser.parse(rest, offset, true);
    parser.finish();
    yield* ready;
  }

  async function* pages(): AsyncGenerator<Page> {
    try {
      yield* 'read' in reader ? reader.read(source.bytes) : parsed(reader);
      if (findings.page === 1)
        throw findings.fault('the file is blank: it has no page with anything to print.');
    } finally {
      await source.close();
    }
  }

  return {
    format: reader.format,
    get encoding(): string {
      return reader.encoding();
    },
    reasons: findings.reasons,
    contents: findings.contents,
    pages: pages(),
    warnings: () => findings.warnings(),
    close: source.close,
  };
}

async function openReader(context: ReadContext): Promise<FormatReader | StreamReader> {
  const { sample, findings } = context;
  if (sample.bytes.length === 0)
    throw findings.noSpool('empty', 'the file is empty. Check the transfer from the host.');
  const { format = 'auto' } = context.settings;
  if (format !== 'auto' && !INPUT_FORMAT_NAMES.includes(format))
    throw findings.fault(`the format "${format}" is not known.`);
  const start = firstBytesOf(sample.bytes);
  const asked = INPUT_FORMATS.filter(({ names, mixesWith = [], signature }) =>
    format === 'auto' ? (signature?.test(start) ?? true) : [...names, ...mixesWith].includes(format),
  );
  const signed = asked.filter(({ signature }) => signature?.test(start));
  if (signed.length === 0) refuseForeignFile(start, findings, format);
  for (const { open } of signed.length > 0 ? signed : asked) {
    const reader = await open(context);
    if (reader) return reader;
  }
  throw findings.fault(
    'this is binary data, not a spool file. If it does hold host records, ' +
      'give their encoding and record length (--encoding, --record-length).',
  );
}

async function unwrapped(source: SampledBytes, findings: Findings): Promise<SampledBytes> {
  if (!isGzip(source.sample.bytes)) return source;
  findings.chose('Compression: gzip.');
  try {
    const inner = await sampleBytes(gunzip(source.bytes, findings));
    return { ...inner, close: () => inner.close().finally(source.close) };
  } catch (error) {
    await source.close();
    throw error;
  }
}
