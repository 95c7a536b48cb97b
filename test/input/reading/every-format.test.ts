import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { read, toEbcdic } from './reading.ts';
import {
  asaRecords,
  asScs,
  asText,
  blocked,
  delimited,
  ebcdicRecords,
  fixed,
  machineRecords,
  prtctlRecords,
  type Report,
  variable,
} from './spool-writers.ts';

const RUNS = Number(process.env.FANFOLD_PROPERTY_RUNS ?? 1);
const asa = (report: Report) => ebcdicRecords(asaRecords(report));
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

const WRITERS: [name: string, format: string, write: (report: Report) => Buffer][] = [
  ['UTF-8 text', 'text', (report) => Buffer.from(asText(report))],
  ['Windows text', 'text', (report) => Buffer.from(asText(report, '\r\n'), 'latin1')],
  ['text with bare CRs', 'text', (report) => Buffer.from(asText(report, '\r'))],
  ['text with NELs', 'text', (report) => Buffer.from(asText(report, '\x85'))],
  ['UTF-16LE text', 'text', (report) => utf16(`\uFEFF${asText(report, '\r\n')}`)],
  ['UTF-16BE text with no mark', 'text', (report) => utf16(asText(report)).swap16()],
  ['EBCDIC text', 'text', (report) => toEbcdic(asText(report))],
  ['ASA', 'asa', (report) => Buffer.from(`\uFEFF${asaRecords(report).join('\r\n')}`)],
  ['gzipped ASA', 'asa', (report) => gzipSync(asaRecords(report).join('\n'))],
  [
    'fixed ASCII ASA',
    'asa',
    (report) =>
      fixed(
        asaRecords(report).map((one) => Buffer.from(one, 'latin1')),
        133,
        0x20,
      ),
  ],
  ...['15', '25', '0d25', '0d15', '0d', '1e', '0d0a'].map((end): (typeof WRITERS)[number] => [
    `EBCDIC ASA lines that end in ${end}`,
    'asa',
    (report) => delimited(asa(report), end),
  ]),
  ['FBA 133', 'asa', (report) => fixed(asa(report), 133)],
  ['FBA 107 padded with NULs', 'asa', (report) => fixed(asa(report), 107, 0)],
  ['VBA', 'asa', (report) => variable(asa(report))],
  ['VBA in blocks', 'asa', (report) => blocked(asa(report))],
  ['FBM', 'machine', (report) => fixed(machineRecords(report), 133)],
  ['VBM', 'machine', (report) => blocked(machineRecords(report))],
  ['machine code lines', 'machine', (report) => delimited(machineRecords(report), '15')],
  ['*PRTCTL text', 'prtctl', (report) => Buffer.from(prtctlRecords(report).join('\r\n'))],
  ['*PRTCTL records', 'prtctl', (report) => fixed(ebcdicRecords(prtctlRecords(report)), 136)],
  ['SCS', 'scs', asScs],
];

const word = fc.oneof(
  fc.stringMatching(/^[A-Z][a-z]{1,9}$/),
  fc.stringMatching(/^[0-9]{1,6}(\.[0-9]{2})?$/),
  fc.constantFrom('Müller', 'café', '$5', '-', '+1', 'a@b', '(net)', '__'),
);
const printedLine = fc
  .tuple(fc.nat(12), fc.array(word, { minLength: 1, maxLength: 7 }))
  .map(([indent, words]) => ' '.repeat(indent) + words.join('  '));
const reports = fc
  .array(
    fc.array(fc.oneof({ arbitrary: printedLine, weight: 3 }, fc.constant('')), {
      minLength: 3,
      maxLength: 40,
    }),
    {
      minLength: 2,
      maxLength: 5,
    },
  )
  .map((bodies) =>
    bodies.map((body, at) => [`STATEMENT  PAGE ${at + 1}`, 'Account 100234', ...body, 'End of page']),
  );
const chunkSizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 900 })), {
  minLength: 1,
});

describe.each(WRITERS)('%s', (_name, format, write) => {
  it('reads back as the same grid with no settings, however it is cut into chunks', async () => {
    const property = fc.asyncProperty(reports, chunkSizes, async (report, sizes) => {
      expect(await read(write(report), {}, sizes)).toMatchObject({ format, grid: report });
    });
    await fc.assert(property, { seed: 3, numRuns: 15 * RUNS });
  });

  it('reads the same beyond the detection sample', async () => {
    const report = Array(60)
      .fill(fc.sample(reports, { seed: 5, numRuns: 8 }).flat())
      .flat();
    const { grid } = await read(write(report), {}, [70_001, 1, 4093]);
    expect(JSON.stringify(grid) === JSON.stringify(report)).toBe(true);
  });

  it('gives clean pages or a named error when it is damaged', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 })), {
      minLength: 1,
      maxLength: 6,
    });
    const property = fc.asyncProperty(
      reports,
      edits,
      fc.option(fc.nat()),
      chunkSizes,
      async (report, changes, cut, sizes) => {
        const bytes = [...write(report)];
        for (const [at, removed, added] of changes) bytes.splice(at % bytes.length, removed, ...added);
        const damaged = Buffer.from(cut === null ? bytes : bytes.slice(0, cut % bytes.length));
        const outcome = await read(damaged, {}, sizes).catch((error) => error);
        if (outcome instanceof Error) {
          expect(outcome).toBeInstanceOf(InputError);
          expect(outcome.message).toMatch(/^SPOOL[ :].*\.$/);
        } else {
          expect(outcome.grid.flat().filter((line: string) => /\p{Cc}|\s$/u.test(line))).toEqual([]);
          expect((await read(damaged)).pages).toEqual(outcome.pages);
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 20 * RUNS });
  });
});
