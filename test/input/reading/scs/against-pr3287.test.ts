import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasTool } from '../../../support/outside.ts';
import { scratch } from '../../../support/scratch.ts';
import { bytesOf, gridOf } from '../reading.ts';
import { scs } from './scs-stream.ts';

const ascii = (text: string) => Buffer.from(text).toString('hex');
const record = (type: string, data = '') => `${type}00000000${data}ffef`;

/** Plays a TN3270E host (RFC 2355) on loopback that sends one print job, and gives what pr3287 prints. */
async function printedByPr3287(stream: Buffer) {
  const job = record(
    '01',
    Buffer.from([...stream].flatMap((byte) => (byte === 0xff ? [byte, byte] : byte))).toString('hex'),
  );
  const server = createServer((socket) => {
    socket.on('error', () => {}).write(bytesOf('fffd28'));
    socket.on('data', (data) => {
      const heard = data.toString('hex');
      if (heard.includes('fffb28')) socket.write(bytesOf('fffa28 0802 fff0'));
      if (heard.includes('fffa280207'))
        socket.write(bytesOf(`fffa28 0204 ${ascii('IBM-3287-1')} 01 ${ascii('PRT1')} fff0`));
      // Only the SCS function is agreed, so the job needs no BIND.
      if (heard.includes('fffa280307')) socket.write(bytesOf('fffa28 0307 03 fff0'));
      if (heard.includes('fffa280304')) socket.end(bytesOf(job + record('08')));
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const folder = scratch();
  const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const printer = spawn('pr3287', ['-ffthru', '-codepage', 'cp037', '-command', 'cat >> printed', address], {
    cwd: folder,
    stdio: 'ignore',
    timeout: 20_000,
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });
  await once(printer, 'close');
  server.close();
  const pages = readFileSync(join(folder, 'printed'), 'utf8').split('\f');
  return pages
    .filter((page) => page.trim())
    .map((page) =>
      page
        .trimEnd()
        .split('\n')
        .map((line) => line.trimEnd()),
    );
}

// pr3287 does not know the moves to a line or column (X'34').
describe.skipIf(!hasTool('pr3287'))('SCS, against the 3287 emulator pr3287', () => {
  it.each([
    ['new lines, line feeds and form feeds', scs('TITLE<15><15>  Müller $5<25>x<15><0c>PAGE 2<15>')],
    ['a return that fills gaps', scs('<2bc10250>A   C<0d>  B<15>')],
    ['margins and tab stops', scs('<2bc1065003500a14><15>A<05>B<05>C<15>D<15>')],
    ['vertical tab stops', scs('<2bc207420142040709>A<0b>B<0b>C<15>')],
    ['a line that passes the last column', scs('<2bc1020a>0123456789ABC<15>0123456789<15>END<15>')],
    ['density, attributes and record separators', scs('<2bc60209>A<2841f4>B<280000>C<1e>D<15>')],
  ])('agrees on %s', async (_, stream) => {
    expect(await gridOf(stream, { format: 'scs' })).toEqual(await printedByPr3287(stream));
  });
});
