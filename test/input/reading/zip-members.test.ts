import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { isZip, type ZipSource, zipMembers } from '../../../shared/input/reading/zip-members.ts';
import { MAX_ZIP_MEMBERS } from '../../../shared/page/model/input-limits.ts';
import { hasTool } from '../../support/outside.ts';
import { scratch } from '../../support/scratch.ts';
import { chunked } from './reading.ts';
import { zipOf } from './zip-archive.ts';

function sourceOf(zip: Buffer): ZipSource {
  return {
    size: zip.length,
    read: ({ offset, length }) => chunked(zip.subarray(offset, offset + length), [500]),
  };
}

/** Each member's text, or the fault that reading it gave. */
async function unzip(zip: Buffer, source = sourceOf(zip)) {
  const found: Record<string, unknown> = {};
  for await (const { name, bytes } of zipMembers(source, 'IN.zip'))
    found[name] = await text(bytes).catch((error) => error);
  return found;
}

const fault = (words: string) =>
  expect.objectContaining({ name: 'InputError', message: expect.stringContaining(words) });

const countedAsOne = (zip: Buffer) => zip.fill(Buffer.of(1, 0), zip.length - 14, zip.length - 10);

describe('zip archives', () => {
  it('gives stored, deflated and empty members, without folders and litter', async () => {
    const files = {
      'out/': '',
      'out/März.txt': 'one',
      'b.txt': 'two',
      'c.txt': '',
      '__MACOSX/._b.txt': 'x',
      'out/.DS_Store': 'x',
    };
    const zip = zipOf(files, { 'b.txt': { method: 0 }, 'c.txt': { method: 0 } });
    expect(isZip(zip)).toBe(true);
    expect(await unzip(zip)).toEqual({ 'out/März.txt': 'one', 'b.txt': 'two', 'c.txt': '' });
  });

  it.skipIf(!hasTool('zip'))('reads what Info-ZIP streams, with sizes after the data', async () => {
    const files = { 'a.txt': 'one\n'.repeat(9000), 'b.txt': 'two' };
    expect(
      await unzip(execFileSync('zip', ['-q', '-', ...Object.keys(files)], { cwd: scratch(files) })),
    ).toEqual(files);
  });

  it.skipIf(!hasTool('zip')).each([
    ['Zip64', ['-fz', 'out.zip', 'a.txt'], { 'a.txt': 'one' }],
    ['Zip64 records that it did not need', ['out.zip', '-'], { '-': 'piped' }],
    ['a comment', ['-z', 'out.zip', 'a.txt'], { 'a.txt': 'one' }],
    ['a password', ['-P', 'pw', 'out.zip', 'a.txt'], { 'a.txt': fault('it has a password') }],
  ])('reads what Info-ZIP writes with %s', async (_, args, members) => {
    const cwd = scratch({ 'a.txt': 'one' });
    execFileSync('zip', ['-q', ...args], {
      cwd,
      input: args.includes('-') || args.includes('-z') ? 'piped' : '',
    });
    expect(await unzip(readFileSync(join(cwd, 'out.zip')))).toEqual(members);
  });

  it('reads names in code page 437, with backslashes, and that would be unsafe as paths', async () => {
    const zip = zipOf({ 'M?rz': '1', 'out\\': '', 'out\\b': '2', '../c': '3' }).toString('latin1');
    expect(await unzip(Buffer.from(zip.replaceAll('M?rz', 'M\x84rz'), 'latin1'))).toEqual({
      März: '1',
      'out/b': '2',
      '../c': '3',
    });
  });

  it('does not load a large archive whose directory claims to be all of it', async () => {
    const end = zipOf({});
    end.writeUInt32LE(30e6, 12);
    const zip = Buffer.concat([Buffer.alloc(30e6), end]);
    const lengths: number[] = [];
    const read: ZipSource['read'] = (range) => {
      lengths.push(range.length);
      return sourceOf(zip).read(range);
    };
    await expect(unzip(zip, { size: zip.length, read })).rejects.toEqual(fault('is damaged, or holds more'));
    expect(Math.max(...lengths)).toBeLessThan(1e6);
  });

  it('lets a bad member stop only itself', async () => {
    const files = { sum: 'x', long: 'x'.repeat(9000), locked: 'x', odd: 'x', good: 'fine' };
    const zip = zipOf(files, {
      sum: { checksum: 1 },
      long: { size: 5 },
      locked: { flags: 1 },
      odd: { method: 9 },
    });
    expect(await unzip(zip)).toEqual({
      sum: fault('IN.zip, member sum: it is damaged'),
      long: fault('size or checksum'),
      locked: fault('password'),
      odd: fault('method 9'),
      good: 'fine',
    });
  });

  it.each([
    [zipOf({ a: 'text' }).subarray(0, -10), 'cut off or damaged'],
    [Buffer.concat([zipOf({ a: 'one' }), zipOf({ b: 'two' })]), 'data before its first file'],
    [Buffer.concat([zipOf({ a: 'one' }), Buffer.from('more')]), 'data after its end'],
    [countedAsOne(zipOf({ a: 'one', b: 'two' })), 'longer than its count of files'],
    [zipOf({ 'folder/': '' }), 'holds no file'],
    [zipOf({ a: Buffer.alloc(20e6) }), 'times its size'],
    [
      zipOf(Object.fromEntries(Array.from({ length: MAX_ZIP_MEMBERS + 1 }, (_, at) => [at, '']))),
      'more than the limit',
    ],
    [zipOf({ other: '', '[Content_Types].xml': '' }), 'office document'],
  ])('refuses archive %# before any member', async (zip, words) => {
    await expect(zipMembers(sourceOf(zip), 'IN.zip').next()).rejects.toEqual(fault(words));
  });

  it('does not take an office document for an archive', () => {
    expect(isZip(zipOf({ '[Content_Types].xml': '' }))).toBe(false);
  });

  it.each([1, 2, 3, 4])('passes on a fault in read %i of the source unchanged', async (failing) => {
    const zip = zipOf({ a: 'text' });
    const error = new Error('connection reset');
    let reads = 0;
    async function* read(range: { offset: number; length: number }) {
      if (++reads === failing) throw error;
      yield* sourceOf(zip).read(range);
    }
    expect(
      await unzip(zip, { size: zip.length, read }).then(
        ({ a }) => a,
        (thrown) => thrown,
      ),
    ).toBe(error);
  });

  it('gives the right text or a named error whichever byte is changed', async () => {
    const zip = zipOf({ a: 'some text '.repeat(9) });
    const property = fc.asyncProperty(fc.nat(zip.length - 1), fc.nat(255), async (at, value) => {
      const outcomes = await unzip(Buffer.from(zip).fill(value, at, at + 1)).then(Object.values, (error) => [
        error,
      ]);
      for (const outcome of outcomes)
        if (outcome !== 'some text '.repeat(9)) expect(outcome).toBeInstanceOf(InputError);
    });
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });
});
