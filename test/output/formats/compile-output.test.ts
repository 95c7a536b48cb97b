import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import readXlsx from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { Hold } from '../../../shared/base/faults/hold.ts';
import { ConfigError } from '../../../shared/base/settings/place.ts';
import { hasTool } from '../../support/outside.ts';
import { openPdf, pdfPages } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { report, site, statements } from '../../support/site.ts';
import { each, tryOutput } from './try-output.ts';

const saved = (bytes) => join(scratch({ file: bytes }), 'file');
const run = (tool, ...parameters) => execFileSync(tool, parameters, { encoding: 'utf8', stdio: 'pipe' });

describe('a PDF', () => {
  it('opens only with its own password; a document without one is held, and no record shows any', async () => {
    const deliver = [{ file: { path: '{{ account }}.pdf' }, pdf: { password: '{{ customer.pin }}' } }];
    const here = site(
      { reports: [report({ deliver })] },
      { 'customers.csv': 'account,pin\nA,pin-of-a\nB,\nC,pin-of-c\n' },
    );
    const job = await here.run(statements('A', 'B', 'C'));
    expect(here.files()).toEqual(['A.pdf', 'C.pdf']);
    expect((await pdfPages(here.file('A.pdf'), 'pin-of-a'))[0]).toContain('secret-A-1');
    await expect(openPdf(here.file('A.pdf'), 'pin-of-c')).rejects.toThrow('Incorrect Password');
    expect(job.documents[1].reason).toContain('The PDF password is blank');
    expect(JSON.stringify(await here.job(job.id))).not.toContain('pin-of');
  });

  it.each([
    ['X{{ pin }}', ' ', 'a part of it is'],
    ['{{ pin | host_date: "DMY" }}', '99/99/99', 'cannot be made'],
  ])('is held for the password %s, which the reason does not show', async (password, pin, reason) => {
    const error = await tryOutput({ pdf: { password } }, { values: { pin } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Hold);
    expect(error.message).toContain(reason);
    expect(error.message).not.toContain('99');
  });

  it('has sorted bookmarks from a field, permissions and an owner', async () => {
    const pdf = {
      ...{ password: '{{ pin }}', ownerPasswordSecret: 'OWNER', permissions: { copy: false } },
      ...{ bookmarks: { after: 'Invoice' }, sortBookmarks: true, author: 'For {{ name }}' },
    };
    const pages = [20, 10, 10].map((number) => ({ lines: [`Invoice ${number}`] }));
    const { bytes } = await tryOutput(
      { pdf },
      { pages, values: { pin: '1', name: 'Zoë' }, secrets: { OWNER: 'o' } },
    );
    const opened = await openPdf(bytes, 'o');
    expect((await opened.getOutline()).map(({ title }) => title)).toEqual(['10', '20']);
    expect(await opened.getPermissions()).not.toContain(0x10);
    expect((await opened.getMetadata()).info).toMatchObject({ Author: 'For Zoë', Title: 'Payslip <7>' });
  });

  it('carries files, templates and its own text, and is the same on a retry', async () => {
    const settings = {
      pdf: { pdfA: '3b', attach: [{ file: 'terms.txt' }, { template: 'e.xml' }, { format: 'text' }] },
    };
    const given = { files: { 'terms.txt': 'Terms', 'e.xml': '<a>{{ name }}</a>' }, values: { name: 'A&B' } };
    const { bytes } = await tryOutput(settings, given);
    const attached = Object.values(await (await openPdf(bytes)).getAttachments());
    expect(
      Object.fromEntries(attached.map((file) => [file.filename, Buffer.from(file.content).toString()])),
    ).toEqual({
      'terms.txt': 'Terms',
      'e.xml': '<a>A&amp;B</a>',
      '7.txt': 'Net pay 100\n',
    });
    expect(Buffer.from(bytes).toString('latin1')).toMatch(/Subtype ?\/application#2fxml/i);
    expect((await tryOutput(settings, given)).bytes).toEqual(bytes);
  });

  it.skipIf(!hasTool('openssl') || !hasTool('pdfsig'))('is signed with a key from a secret', async () => {
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Acme -keyout -';
    const pdf = { sign: { keySecret: 'KEY' } };
    const { bytes } = await tryOutput({ pdf }, { secrets: { KEY: run('openssl', ...request.split(' ')) } });
    expect(run('pdfsig', '-nocert', saved(bytes))).toContain('Signature is Valid');
    await expect(tryOutput({ pdf })).rejects.toThrow('Set FANFOLD_SECRET_KEY');
    await expect(tryOutput({ pdf }, { secrets: { KEY: 'junk' } })).rejects.toThrow(Hold);
  });
});

it.each([
  [{ pdf: { password: 'hunter2' } }, 'must not stand in the configuration'],
  [{ pdf: { password: '{{ pin | default: "hunter2" }}' } }, 'must not stand'],
  [{ zip: { password: 1234 } }, 'must not stand'],
  [{ pdf: { password: '{{ pin }}', pdfA: '2b' } }, 'PDF/A forbids encryption'],
  [{ format: 'text', pdf: { password: '{{ pin }}' } }, 'use zip with a password'],
  [{ format: 'csv' }, '"extract"'],
  [{ pdf: { attach: { file: '../x' } } }, 'outside the config folder'],
])('refuses %j', async (settings, advice) => {
  const error = await tryOutput(settings, { values: { pin: '1' } }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.message).toContain(advice);
  expect(error.message).not.toContain('hunter2');
});

describe('other formats', () => {
  const pages = [
    { lines: ['', 'Tötal <b> {\\x}'], styles: [{ line: 2, column: 1, length: 5, bold: true }] },
    { lines: ['Two'] },
  ];

  it('text takes an encoding and line ends, and is held rather than lose a character', async () => {
    const text = { encoding: 'cp1252', lineEnd: 'crlf', blankLines: false };
    expect((await tryOutput({ format: 'text', text }, { pages })).bytes.toString('latin1')).toBe(
      'Tötal <b> {\\x}\r\n\fTwo\r\n',
    );
    await expect(tryOutput({ format: 'text', text }, { pages: [{ lines: ['Ж'] }] })).rejects.toThrow(
      'has no "Ж"',
    );
    expect(
      (await tryOutput({ format: 'text', text: { pageBreak: 'pad' } }, { pages })).text.split('\n').length,
    ).toBe(133);
  });

  it('HTML keeps styles, and text as text', async () => {
    const { text } = await tryOutput({ format: 'html' }, { pages });
    expect(text).toContain('<pre>\n\n<b>Tötal</b> &lt;b&gt; {\\x}</pre>\n<hr>');
    expect(text).toContain('<title>Payslip &lt;7&gt;</title>');
  });

  it.skipIf(!hasTool('unrtf'))('RTF reads back', async () => {
    const html = run('unrtf', saved((await tryOutput({ format: 'rtf' }, { pages })).bytes));
    expect(html).toMatch(/<b>T(&ouml;|&#246;)tal<\/b>/);
    expect(html).toContain('&lt;b&gt; {\\x}');
  });

  it('the original is sent only when the document is the whole spool', async () => {
    const deliver = [{ file: { path: '{{ account }}.spl' }, format: 'original' }];
    const split = site({ reports: [report({ deliver })] });
    expect((await split.run(statements('A', 'B'))).state).toBe('held');
    expect(split.files()).toEqual([]);
    const bytes = Buffer.from([0, 255, 10]);
    expect((await tryOutput({ format: 'original' }, { original: () => each([bytes]) })).bytes).toEqual(bytes);
  });

  it.skipIf(!hasTool('7z'))('a zip is AES-256, and opens only with its password', async () => {
    const { bytes, extension } = await tryOutput(
      { format: 'text', zip: { password: '{{ pin }}' } },
      { values: { pin: 'p4ss' } },
    );
    const file = saved(bytes);
    expect(extension).toBe('zip');
    expect(run('7z', 'l', '-slt', '-pp4ss', file)).toMatch(/Path = 7\.txt[\s\S]*AES-256/);
    expect(run('7z', 'x', '-so', '-pp4ss', file)).toBe('Net pay 100\n');
    expect(() => run('7z', 'x', '-so', '-pwrong', file)).toThrow();
  });

  it.skipIf(!hasTool('7z'))('many workbooks, each a zip itself, are zipped at once', async () => {
    const extract = { rows: 'secret', columns: { mark: { column: 1, length: 12 } } };
    const deliver = [{ file: { path: '{{ account }}.zip' }, format: 'xlsx', zip: true }];
    const here = site({ reports: [report({ extract, deliver, lookup: {} })] });
    await here.run(statements(...'ABCDEFGHIJKLMNOPQRSTUVWXY'));
    expect(here.files()).toHaveLength(25);
    const workbook = execFileSync('7z', ['x', '-so', saved(here.file('Y.zip'))]);
    expect((await readXlsx(workbook))[0]!.data).toEqual([['mark'], ['secret-Y-25']]);
  });

  it('a hold inside a zip is still a hold', async () => {
    await expect(tryOutput({ format: 'original', zip: true })).rejects.toThrow(Hold);
  });

  it('have the same signature only for the same bytes', async () => {
    const all = [{}, { format: 'pdf' }, { zip: true }, { format: 'text' }, { pdf: { title: 'T' } }];
    const outputs = await Promise.all(all.map((settings) => tryOutput(settings)));
    expect(new Set(outputs.map(({ signature }) => signature)).size).toBe(4);
  });
});
