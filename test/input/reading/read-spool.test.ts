import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { inputSettingsSchema } from '../../../shared/input/spool/input-schema.ts';
import { readSpool } from '../../../shared/input/spool/read-spool.ts';
import { MAX_LINE_COLUMNS, MAX_PAGE_LINES, SAMPLE_BYTES } from '../../../shared/page/model/input-limits.ts';
import { bytesOf, read } from './reading.ts';

const noise = (size: number, seed = 0) =>
  createHash('shake256', { outputLength: size }).update(`${seed}`).digest();
const PAGES = Buffer.from('a page of text\n\f'.repeat(4096));

/** Sends `chunk` without end, unless it is told to fail. */
function endless(chunk: Uint8Array, failure?: { after: number; error: Error }) {
  const state = { sent: 0, closed: false };
  async function* bytes() {
    try {
      for (; state.sent !== failure?.after; state.sent++) yield chunk;
      throw failure.error;
    } finally {
      state.closed = true;
    }
  }
  return { state, bytes: bytes() };
}

async function drain(bytes: AsyncIterable<Uint8Array>) {
  for await (const _ of (await readSpool(bytes, {}, 'SPOOL')).pages);
}

describe.each([
  ['plain', PAGES],
  ['gzipped', gzipSync(PAGES, { level: 0 })],
])('a %s source', (_, chunk) => {
  it('is read no further than needed, and ended when the reader leaves', async () => {
    const { state, bytes } = endless(chunk);
    for await (const _ of (await readSpool(bytes, {}, 'SPOOL')).pages) break;
    expect(state.closed).toBe(true);
    expect(state.sent).toBeLessThan(12);
  });

  it('is ended by a caller that reads no page', async () => {
    const { state, bytes } = endless(chunk);
    await (await readSpool(bytes, {}, 'SPOOL')).close();
    expect(state.closed).toBe(true);
  });

  it.each([1, 20])('has its own fault after %i chunks passed on unchanged', async (after) => {
    const error = Object.assign(new Error('connection reset'), { code: 'Z_BUF_ERROR' });
    await expect(drain(endless(chunk, { after, error }).bytes)).rejects.toBe(error);
  });
});

describe('bad input', () => {
  it.each([
    ['', 'empty'],
    [' \n\f\n', 'blank'],
    ['\uFEFF', 'blank'],
    [Buffer.alloc(500), 'binary'],
    [bytesOf('00 ff 0a'), 'binary'],
    [`${'a\b'.repeat(99)}\n`, 'struck more than the limit'],
    ['%PDF-1.7\n', 'a PDF'],
    ['%!PS-Adobe-3.0\n', 'PostScript'],
    ['\x1b%-12345X@PJL\n%!PS\n', 'PostScript'],
    ['\x1bE\x1b&l0Otext', 'PCL'],
    ['\x1b%-12345X@PJL ENTER LANGUAGE=PCL\n', 'PCL'],
    ['Invoice\n\x1b(s3Bbold\n', 'PCL'],
    ['\x1b@text', 'ESC/P'],
    ['^XA^FO50,50^FDx^FS^XZ', 'ZPL'],
    ['<!DOCTYPE html>', 'HTML'],
    [bytesOf('89504e47 0d0a1a0a'), 'PNG'],
    [bytesOf('d0cf11e0 a1b11ae1'), 'Office'],
    [`PK\x03\x04${'\0'.repeat(26)}[Content_Types].xml`, 'office document'],
    [gzipSync('%PDF-1.4'), 'a PDF'],
    [gzipSync(gzipSync('text')), 'gzip inside gzip'],
    [gzipSync(PAGES).subarray(0, -20), 'cut off in the middle of its gzip data'],
    [Buffer.concat([gzipSync(PAGES).subarray(0, -8), Buffer.alloc(8)]), 'gzip data is damaged'],
    [gzipSync(Buffer.alloc(20e6, `${' '.repeat(9999)}\n`)), 'times its size'],
    [Buffer.concat([PAGES, PAGES, PAGES, noise(9000).map((byte) => byte & 0x7f)]), 'turns into binary data'],
  ])('names case %#', async (input, what) => {
    const error = await read(input).catch((fault) => fault);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^SPOOL[ :]/);
    expect(error.message).toContain(what);
  });

  it.each([64, 256, 4096, 200_000])('never prints %i random bytes', async (size) => {
    for (let seed = 0; seed < Math.min(300, 2e6 / size); seed++)
      await expect(read(noise(size, seed))).rejects.toThrow(InputError);
  });

  it.each([
    { format: 'text' },
    { format: 'scs' },
    { encoding: 37 },
    { encoding: 'cp1252' },
    { recordLength: 80 },
  ] as const)('never prints random bytes with %j', async (settings) => {
    await expect(read(noise(8000), settings)).rejects.toThrow(InputError);
  });

  it('takes a line and a page at their limits, and refuses one more', async () => {
    const line = 'x'.repeat(MAX_LINE_COLUMNS);
    expect((await read(`a\n${line}    \n`)).grid).toEqual([['a', line]]);
    await expect(read(`a\n${line}x\n`)).rejects.toThrow(
      `page 1, line 2: the line is longer than the limit of ${MAX_LINE_COLUMNS}`,
    );
    const deep = `a\fb\f${'x\n'.repeat(MAX_PAGE_LINES)}`;
    expect((await read(deep)).grid[2]).toHaveLength(MAX_PAGE_LINES);
    await expect(read(`${deep}x`)).rejects.toThrow(
      `page 3: the page is deeper than the limit of ${MAX_PAGE_LINES}`,
    );
  });

  it.each([
    ['line', 'x', 'longer than the limit'],
    ['overprint', '+ab\n+cd\n', 'printed over other text'],
  ])('refuses an endless %s quickly, and ends the source', async (_kind, text, message) => {
    const { state, bytes } = endless(Buffer.alloc(SAMPLE_BYTES, text));
    const pages = async () => {
      for await (const _ of (await readSpool(bytes, { format: 'asa' }, 'SPOOL')).pages);
    };
    await expect(pages()).rejects.toThrow(message);
    expect(state.closed && state.sent < 4).toBe(true);
  });
});

describe('input settings', () => {
  it('describes every key in JSON Schema', () => {
    const { properties } = z.toJSONSchema(inputSettingsSchema);
    expect(Object.values(properties!)).toEqual(
      Array(Object.keys(inputSettingsSchema.shape).length).fill(
        expect.objectContaining({ description: expect.any(String) }),
      ),
    );
  });

  it.each([
    { encoding: 'klingon' },
    { rdw: true, recordLength: 80 },
    { channels: { 13: 1 } },
    { pageLength: 0 },
    { lrecl: 80 },
  ])('refuses %j', (settings) => {
    expect(inputSettingsSchema.safeParse(settings).success).toBe(false);
  });
});
