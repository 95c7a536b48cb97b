import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasTool } from '../../support/outside.ts';
import { secretsIn, site, statements } from '../../support/site.ts';
import { deliveriesOf, delivering, OUTCOME, readyToSend, withText } from './sending.ts';
import { certificate } from './servers/daemon.ts';
import { startIppPrinter } from './servers/ipp-printer.ts';
import { startRawPrinter, startTcpServer } from './servers/listeners.ts';

const EXIT = '\x1b%-12345X';

describe.skipIf(!hasTool('ippeveprinter'))('IPP', () => {
  it('prints each document with its copies, sides and tray', async () => {
    const { printer, files, file, attributes } = await startIppPrinter('-2');
    const print = { printer, copies: 3, duplex: 'short-edge', tray: 'manual', title: 'Für {{ account }}' };
    const job = await delivering({ print }).run(statements('A', 'A', 'B'));
    expect(deliveriesOf(job).map(({ reference }) => reference)).toEqual([
      `${printer} job 1`,
      `${printer} job 2`,
    ]);
    const pdfs = files().filter((name) => name.endsWith('.pdf'));
    expect(await Promise.all(pdfs.map((name) => secretsIn(file(name))))).toEqual([['A-1', 'A-2'], ['B-3']]);
    const shown = attributes(1);
    for (const line of ['copies (integer) = 3', '= two-sided-short-edge', '{media-source=manual}', '= Für A'])
      expect(shown).toContain(line);
  });

  it('prints over TLS to a printer with a certificate of its own', async () => {
    const { printer, files, keys } = await startIppPrinter();
    const { key, cert } = certificate();
    writeFileSync(join(keys, 'localhost.key'), key);
    writeFileSync(join(keys, 'localhost.crt'), cert);
    const print = { printer: printer.replace('ipp:', 'ipps:'), caFile: 'ca.pem' };
    const sending = await readyToSend(delivering({ print }, { 'ca.pem': cert }), statements('A'));
    expect(await sending.send()).toMatchObject([{ state: 'sent', reason: undefined }]);
    expect(files().filter((name) => name.endsWith('.pdf'))).toHaveLength(1);
  });

  it('holds what the printer cannot do, and prints nothing', async () => {
    const { printer, files } = await startIppPrinter();
    const job = await delivering({ print: { printer, duplex: true } }).run(statements('A'));
    expect(job).toMatchObject({ state: 'held', reason: expect.stringContaining('asks for sides') });
    expect(files()).toEqual([]);
  });
});

describe('a raw port', () => {
  it('gets a PDF inside PJL that page text cannot add to', async () => {
    const { printer, jobs } = await startRawPrinter();
    const print = { printer, copies: 2, duplex: true, tray: 2, title: '{{ text }}' };
    await withText({ print }).run(statements('A"@PJL'));
    const [, body, end] = jobs[0]!.toString('latin1').split(EXIT) as [string, string, string];
    const start = body.indexOf('%PDF-');
    expect(body.slice(0, start).trim().split('\r\n')).toEqual([
      '@PJL JOB NAME="A__PJL"',
      '@PJL SET QTY=2',
      '@PJL SET DUPLEX=ON',
      '@PJL SET BINDING=LONGEDGE',
      '@PJL SET MEDIASOURCE=TRAY2',
      '@PJL ENTER LANGUAGE=PDF',
    ]);
    expect(await secretsIn(Buffer.from(body.slice(start), 'latin1'))).toEqual(['A"@PJL-1']);
    expect(end).toBe('@PJL EOJ\r\n');
  });

  it.each(['text', 'original'])('gets ZPL as the host wrote it, with the format %s', async (format) => {
    const { printer, jobs } = await startRawPrinter();
    const label = `^XA\n^FO50,50^A0N,40,40^FDACME  LTD^FS\n^GFA,200,200,10,${'F0'.repeat(200)}\n^XZ\n`;
    const acme = site({
      reports: [{ name: 'labels', input: { format: 'text' }, deliver: [{ print: { printer }, format }] }],
    });
    await acme.run(label);
    expect(jobs.map(String)).toEqual([label]);
  });

  it('gets no escape sequence from a spool', async () => {
    const { printer, jobs } = await startRawPrinter();
    await withText({ print: { printer }, format: 'text' }).run(statements('A\x1bz'));
    expect(jobs.map((job) => [job.includes('STATEMENT'), job.includes('\x1b')])).toEqual([[true, false]]);
  });

  it.each([
    ['at once', 'queued'],
    ['in the job', 'uncertain'],
  ])('that hangs up %s leaves the delivery %s', async (when, state) => {
    const { port } = await startTcpServer((socket) =>
      when === 'at once' ? socket.end() : socket.once('data', () => socket.resetAndDestroy()),
    );
    const acme = delivering({ print: { printer: `socket://127.0.0.1:${port}` } });
    expect(await (await readyToSend(acme, statements('A'))).send()).toMatchObject([{ state }]);
  });

  it('is not sent a job again after a crash', async () => {
    const { printer, jobs } = await startRawPrinter();
    const sending = await readyToSend(delivering({ print: { printer } }), statements('A'));
    await sending.die('before', OUTCOME);
    expect(await sending.send()).toMatchObject([{ state: 'uncertain' }]);
    expect(jobs).toHaveLength(1);
  });
});

describe('LPD', () => {
  /** Takes a job by RFC 1179, and says no at the answer with this number, from 1. */
  async function startLpd(refuseAt = 0) {
    const parts: Buffer[] = [];
    const { port } = await startTcpServer((socket) => {
      let [pending, fileBytes] = [Buffer.alloc(0), 0];
      socket.on('data', (chunk: Buffer) => {
        pending = Buffer.concat([pending, chunk]);
        const end = fileBytes || pending.indexOf('\n');
        if (end < 0 || pending.length <= end) return;
        parts.push(pending.subarray(0, end));
        fileBytes =
          fileBytes || parts.length === 1 ? 0 : Number.parseInt(String(pending.subarray(1, end)), 10);
        pending = pending.subarray(end + 1);
        socket.write(Buffer.of(parts.length === refuseAt ? 1 : 0));
      });
    });
    return { printer: `lpd://127.0.0.1:${port}/office`, parts };
  }

  it('names the queue, and the file once for each copy', async () => {
    const { printer, parts } = await startLpd();
    const job = await withText({ print: { printer, copies: 2, title: '{{ text }}' } }).run(
      statements('A;`x`'),
    );
    const [queue, , control, announced] = parts.map(String);
    const name = announced!.split(' ')[1];
    expect([job.state, queue]).toEqual(['done', '\x02office']);
    expect(control!.split('\n').slice(1, 5)).toEqual(['Pfanfold', 'JA__x_', `l${name}`, `l${name}`]);
    expect(await secretsIn(parts[4]!)).toEqual(['A;`x`-1']);
  });

  it.each([
    [1, 'held'],
    [4, 'queued'],
    [5, 'uncertain'],
  ])('with a refusal at answer %i leaves the delivery %s', async (step, state) => {
    const { printer } = await startLpd(step);
    const sending = await readyToSend(delivering({ print: { printer } }), statements('A'));
    expect(await sending.send()).toMatchObject([{ state }]);
  });
});

it('holds a document that asks for too many copies', async () => {
  const { printer, jobs } = await startRawPrinter();
  const job = await withText({ print: { printer, copies: '{{ text }}' } }).run(statements('9999'));
  expect([job.reason, jobs]).toEqual([expect.stringContaining('from 1 to 255'), []]);
});
