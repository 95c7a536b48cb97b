import { once } from 'node:events';
import { truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { deflateSync } from 'node:zlib';
import { PDFDocument, PDFName } from 'pdf-lib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { loadConfigFolder } from '../index.ts';
import { Hold } from '../shared/base/faults/hold.ts';
import { checkCut } from '../shared/delivery/reports/check-cut.ts';
import { loadFont } from '../shared/page/drawing/load-font.ts';
import { loadImage } from '../shared/page/drawing/load-image.ts';
import { loadOverlay } from '../shared/page/drawing/load-overlay.ts';
import { readTables } from '../shared/page/drawing/sfnt.ts';
import { parseTable } from '../shared/split/tables/parse-table.ts';
import { holds, render } from './base/templates/try-template.ts';
import { compile, print } from './input/ppfa/print.ts';
import { read } from './input/reading/reading.ts';
import { png } from './output/design/assets.ts';
import { mistakes, render as renderDesign } from './output/design/render.ts';
import { fontFile, pdfOf, sheet } from './output/pdf/pdf-tools.ts';
import { scratch } from './support/scratch.ts';
import { report, settings, site, statements } from './support/site.ts';

// The limits in docs/limits.md that their own subject's tests do not reach.

const MB = 2 ** 20;
const many = (count: number, name: (index: number) => string, content: string | Buffer) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [name(index), content]));

describe('a configuration', () => {
  const load = (yaml: string, files = {}) => loadConfigFolder(scratch({ 'fanfold.yaml': yaml, ...files }));
  const reporting = (changes: object) =>
    settings({
      tables: {},
      reports: [report({ lookup: {}, deliver: [{ file: { path: 'a/' } }], ...changes })],
    });

  it.each([
    ['a large file', `${'['.repeat(4 * MB)}]`, 'past the limit of 4 MB'],
    ['101 levels', `${'['.repeat(101)}${']'.repeat(101)}`, ':1:101: Values are nested past the limit of 100'],
    ['endless brackets', '['.repeat(9000), 'nested past the limit of 100'],
    ['endless keys', `a:\n ${'b: '.repeat(9000)}\nc: 1`, 'nested past the limit of 100'],
    ['an alias of itself', 'a: &a { not: *a }', ':1:14: *a stands within &a itself'],
    [
      'a long field',
      reporting({ fields: { account: { line: 1, length: 1025 } } }),
      'at most 1024 characters',
    ],
    ['101 retries', `${reporting({})}retry: { email: { first: 1m, every: 1m, for: 2h } }`, '100 attempts'],
  ])('is refused for %s', async (_, yaml, message) => {
    await expect(load(yaml)).rejects.toMatchObject({
      name: 'ConfigError',
      message: expect.stringContaining(message),
    });
  });

  it('is refused, when it is checked, for more files than can be published', async () => {
    const files = many(2000, (index) => `afp/O${index}`, '');
    await expect(load(reporting({ input: { resources: 'afp' } }), files)).rejects.toThrow('uses 2001 files');
  });

  it('is refused for a large page definition', async () => {
    await expect(compile(Buffer.alloc(4 * MB + 1))).rejects.toThrow(
      'a.ppfa: The file is past the limit of 4 MB',
    );
  });

  it('is refused for more files than the data may choose among', async () => {
    const elements = [{ image: { file: 'logos/{{ spool.user }}.png', at: [9, 9] } }];
    const files = many(2001, (index) => `logos/${index}.png`, '');
    expect(await mistakes({ elements }, { files })).toContain('More than 2000 files fit');
  });

  it('is refused for includes that are nested too deeply', async () => {
    const including = (level: number) => `elements: [{ include: { file: designs/n${level}.yaml } }]`;
    const files = Object.fromEntries(
      [...Array(12).keys()].map((at) => [`designs/n${at}.yaml`, including(at + 1)]),
    );
    expect(await mistakes(including(0), { files })).toContain('nested past the limit of 8');
  });
});

describe('a table', () => {
  // The quote that never closes would be the complaint, if the file were read to its end.
  it.each([
    [`a,b\n1,${'x'.repeat(8000)}\n"`, 'a', 'T:2: The row is past the limit of 8000'],
    [`a,b\n1,2\n${','.repeat(MB)}\n"`, 'a', 'T:3: The row is past the limit of 8000'],
    [`a,b\n${'1,2\n'.repeat(5001)}"`, undefined, 'T:5002: A routing table has at most 5000 rows'],
  ])('is refused at the first row past a limit (%#)', (text, key, message) => {
    expect(() => parseTable(Buffer.from(text), 'T', key)).toThrow(message);
  });
});

describe('a template', () => {
  it.each([
    ['{{ "a" | pad_left: 10001 }}', /width.*10,?000/],
    ['{% for i in (1..99999999) %}x{% endfor %}', /Shorten its loops/],
  ])('is stopped: %s', (source, message) => {
    expect(() => render(source)).toThrow(message);
  });

  it('is refused in plain words when it is nested without end', () => {
    expect(() => holds(`${'(1 == '.repeat(20_000)}1`)).toThrow('brackets or tags are nested too deeply');
  });
});

describe('a document', () => {
  const to = 'a@a.example';
  const webhook = { url: 'http://127.0.0.1:9/', signingSecret: 'S' };
  const wide = Array(6).fill('{{ account | pad_left: 9000, "x" }}').join('');

  it.each([
    [{ email: { to, body: wide } }, 'limit of 50000 characters'],
    [{ email: { to: '{{ customer.email }}' } }, /51.*50/],
    [{ webhook: { ...webhook, fields: { wide } } }, 'limit of 50000 bytes'],
    [{ file: { path: '{{ account | pad_left: 241, "x" }}' } }, 'limit of 240 bytes a name'],
  ])('is held for a delivery past a limit (%#)', async (delivery, reason) => {
    const everybody = Array.from({ length: 51 }, (_, index) => `n${index}@a.example`).join(' ;');
    const acme = site(
      { reports: [report({ deliver: [delivery] })] },
      { 'customers.csv': `account,email\nA,${everybody}\n` },
    );
    expect(await acme.run(statements('A'))).toMatchObject({
      state: 'held',
      reason: expect.stringMatching(reason),
    });
  });

  it("is held for a lookup service's endless answer", async () => {
    function* endless() {
      for (;;) yield ' '.repeat(9000);
    }
    const server = createServer((_, response) => Readable.from(endless()).pipe(response));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close().closeAllConnections());
    const lookup = { customer: { url: `http://127.0.0.1:${server.address().port}/{{ account }}` } };
    const { reason } = await site({ reports: [report({ lookup })] }).run(statements('A'));
    expect(reason).toContain('past the limit of 100000 bytes');
  });

  it('is held when the file that it would be appended to is full', async () => {
    const acme = site({
      reports: [report({ deliver: [{ file: { path: 'all.txt', exists: 'append' }, format: 'text' }] })],
    });
    await acme.run(statements('A'));
    truncateSync(join(acme.data, 'files/all.txt'), 50 * MB);
    expect((await acme.run(statements('B'))).reason).toContain('the limit of 50 MB');
  });

  it('is held past 100,000 pages, by their count alone', () => {
    const check = (last: number) => () => checkCut({}, { pages: [[1, last]] }, false);
    expect(check(100_000)).not.toThrow();
    expect(check(100_001)).toThrow('100,001 pages; the limit is 100,000');
  });

  it('is held past 5,000 pages that a table would reflow', async () => {
    const table = {
      rows: { lines: '1-', fields: { a: '1-3' } },
      at: [9, 9],
      bottom: 700,
      columns: [{ value: '{{ row.a }}', width: 99 }],
    };
    const { reasons } = await renderDesign({ elements: [{ table }] }, 'x\n\f'.repeat(5001));
    expect(reasons).toEqual([expect.stringContaining('the limit is 5,000 pages')]);
  });

  it.each(['PAGEDEF A HEIGHT 0.001', 'FORMDEF F OFFSET 1 1; PAGEDEF A HEIGHT 200'])(
    'is held for the page of %s',
    async (page) => {
      const printing = print(`${page}; PRINTLINE POSITION 0 0;`, 'a\n');
      await expect(printing).rejects.toMatchObject({
        name: 'Hold',
        message: expect.stringContaining('from 3 to 14400'),
      });
    },
  );

  it('is held, not failed, when it needs a damaged outline of its font', async () => {
    const file = fontFile('LiberationSans-Regular');
    readTables(file).get('glyf')!.fill(0x7f);
    const text = {
      kind: 'text',
      x: 9,
      y: 9,
      size: 9,
      text: 'A',
      font: await loadFont(file, 'Body.ttf'),
    } as const;
    const error = await pdfOf([sheet(text)]).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Hold);
    expect(error.message).toContain('Body.ttf has a damaged outline');
  });
});

describe('a spool', () => {
  it('is refused for its attributes before it is stored', async () => {
    await expect(site().run('x', 'S', { title: 'x'.repeat(2000) })).rejects.toThrow('limit of 2000 bytes');
  });

  it('is refused for more records on a page than a page definition may keep', async () => {
    const reading = read(`1a\n${'+\n'.repeat(100_000)}`, { format: 'asa', keepRecords: true });
    await expect(reading).rejects.toThrow('limit of 100000 records');
  });
});

describe('a picture', () => {
  const [start, rest] = [png('ff0000').subarray(0, 33), png('ff0000').subarray(33)];
  const end = rest.subarray(-12);
  const chunk = (type: string, data: Buffer) =>
    Buffer.concat([
      Buffer.from(data.length.toString(16).padStart(8, '0'), 'hex'),
      Buffer.from(type),
      data,
      Buffer.alloc(4),
    ]);
  const load = (...parts: Buffer[]) => loadImage(Buffer.concat(parts), 'P');

  it('is not unpacked past the size in its header', async () => {
    await expect(load(start, chunk('IDAT', deflateSync(Buffer.alloc(MB))), end)).rejects.toThrow('damaged');
  });

  it('is refused, not filled with black, when pixels are missing', async () => {
    await expect(load(start, chunk('IDAT', deflateSync(Buffer.alloc(3))), end)).rejects.toThrow(
      'fewer pixels',
    );
  });

  it('cannot pass the limit by a second header, and its comments stay packed', async () => {
    const huge = chunk('IHDR', Buffer.from('0000ffff0000ffff0802000000', 'hex'));
    const image = await load(start, huge, chunk('zTXt', Buffer.from('k\0\0not packed')), rest);
    expect(image).toEqual(await load(start, rest));
  });

  it('is refused as an overlay when its drawing unpacks past 64 MB', async () => {
    const pdf = await PDFDocument.create();
    const part = pdf.context.register(
      pdf.context.stream(deflateSync(Buffer.alloc(MB, ' ')), { Filter: 'FlateDecode' }),
    );
    pdf.addPage().node.set(PDFName.of('Contents'), pdf.context.obj(Array(9000).fill(part)));
    await expect(loadOverlay(await pdf.save(), 'O')).rejects.toThrow('past the limit of 64 MB');
  });
});

describe("someone else's PDF", () => {
  const withStreams = async (dictionary: string, content: Buffer, count = 1) => {
    const pdf = await PDFDocument.create();
    pdf.addPage();
    const streams = Array.from({ length: count }, (_, index) => [
      Buffer.from(`\n${90 + index} 0 obj <<${dictionary} /Length ${content.length}>> stream\n`),
      content,
      Buffer.from('\nendstream endobj\n'),
    ]);
    return Buffer.concat([await pdf.save(), ...streams.flat()]);
  };
  const blanks = (megabytes: number) => deflateSync(Buffer.alloc(megabytes * MB, ' '));
  const objects = '/Type /ObjStm /N 0 /First 0 /Filter';

  it('is opened when its packed objects are within the limit', async () => {
    const overlay = await loadOverlay(await withStreams(`${objects} /FlateDecode`, blanks(1), 31), 'O');
    expect(overlay.width).toBeCloseTo(595.28);
  });

  it('is not appended to when they are past it', async () => {
    const acme = site({ reports: [report({ deliver: [{ file: { path: 'all.pdf', exists: 'append' } }] })] });
    await acme.run(statements('A'));
    const large = await withStreams(`${objects} /FlateDecode`, blanks(33));
    writeFileSync(join(acme.data, 'files/all.pdf'), Buffer.concat([large, Buffer.from('%%EOF')]));
    expect((await acme.run(statements('B'))).reason).toContain('past the limit of 32 MB');
  });

  it.each([
    ['one large stream', `${objects} /FlateDecode`, blanks(33), 1, '32 MB'],
    ['many small ones', `${objects} /FlateDecode`, blanks(1), 5000, '32 MB'],
    [
      'one that is packed twice',
      `${objects} [/FlateDecode /FlateDecode]`,
      deflateSync(blanks(33)),
      1,
      '32 MB',
    ],
    ['runs of one byte', `${objects} /RunLengthDecode`, Buffer.alloc(MB, 0x81), 1, '32 MB'],
    [
      'endless rows',
      '/Type /XRef /Size 9 /Index [0 4000000000] /W [0 0 0]',
      Buffer.of(0),
      1,
      '1 million objects',
    ],
    ['endlessly wide rows', '/Type /XRef /Size 9 /W [1 4000000000 1]', Buffer.of(0), 1, '32 MB'],
  ])('is refused as an overlay for %s', async (_, dictionary, content, count, limit) => {
    await expect(loadOverlay(await withStreams(dictionary, content, count), 'O')).rejects.toThrow(
      `past the limit of ${limit}`,
    );
  });
});

describe('a design', () => {
  const loop = (elements: object[], rows = {}) => ({ loop: { rows: { lines: '1-', ...rows }, elements } });
  const deep = { report: { input: { format: 'text', pageLength: 2000 } } };
  const lines = (count: number) => 'x\n'.repeat(count);

  it.each([
    ['text', [loop([loop([loop([{ text: { value: 'a', at: [9, 9] } }])])])]],
    ['nothing', [loop([loop([loop([], { where: false })])])]],
    ['whole pages', [loop([{ copy: { lines: '1-' } }])]],
  ])('holds a document whose loops would draw %s without end', async (_, elements) => {
    const { reasons } = await renderDesign({ elements }, lines(2000), deep);
    expect(reasons).toEqual([expect.stringMatching(/d.yaml:\d+:\d+: Page 1 .* limit of 500,000 steps/)]);
  });

  it('counts the steps of each page anew', async () => {
    const pages = Array(3).fill(lines(500)).join('\f');
    const { job, sheets } = await renderDesign(
      { elements: [loop([loop([], { where: false })])] },
      pages,
      deep,
    );
    expect([job.state, sheets.length]).toEqual(['done', 3]);
  });

  it('is refused, once, for includes that multiply', async () => {
    const level = (next: number) => ({ elements: Array(20).fill({ include: { file: `${next}.yaml` } }) });
    const files = Object.fromEntries(
      [1, 2, 3, 4, 5, 6].map((at) => [`${at}.yaml`, JSON.stringify(level(at + 1))]),
    );
    const message = await mistakes(level(1), { files: { ...files, '7.yaml': 'elements: []' } });
    expect(message.match(/d.yaml: The design is past the limit of 1,000 includes/g)).toHaveLength(1);
  });

  it('is refused for more than 100 parts', async () => {
    expect(await mistakes({ elements: [], parts: Array(101).fill('Copy') })).toContain('limit of 100.');
  });
});
