import { execFile } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { REMEDY_COMMANDS } from '../../cli/jobs/remedy-commands.ts';
import { MAIN, ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';
import { CUSTOMERS, readMail, report, site, statements } from '../support/site.ts';
import { startSmtpServer } from '../support/smtp-server.ts';

/** A site whose commands go through a real shell, as if pasted. */
function shellAt(changes = {}, files = {}) {
  const acme = site(changes, files);
  const paste = (command: string) =>
    new Promise<{ code: unknown; text: string }>((resolve) =>
      execFile(
        'bash',
        ['-c', `fanfold() { "${process.execPath}" "${MAIN}" "$@"; }; ${command}`],
        { cwd: acme.config },
        (error, stdout, stderr) => resolve({ code: error?.code ?? 0, text: stdout + stderr }),
      ),
    );
  async function run(spool: string, data = acme.data) {
    acme.write('S.txt', spool);
    return (await paste(`fanfold run S.txt --config . --data "${data}"`)).text;
  }
  return { ...acme, paste, run };
}

/** The command that follows these words. */
function suggested(text: string, lead: string) {
  const lines = text.split('\n').map((line) => line.trim());
  const at = lines.findIndex((line) => line.includes(lead));
  expect(at, text).toBeGreaterThan(-1);
  return lines[at + 1]!;
}

it('mends missing rows, whatever the key and the folder hold', async () => {
  const acme = shellAt();
  const data = join(scratch(), "Ann's data");
  const told = await acme.run(statements('A', "-$x 'y", 'Z'), data);
  const readdress = suggested(told, "To send -$x 'y elsewhere");
  expect((await acme.paste(readdress)).code).toBe(2);
  const left = await acme.paste(readdress.replace('ADDRESS', 'x@x.example'));
  expect(left.text).toContain('1 document readdressed');
  acme.write('customers.csv', `${CUSTOMERS}Z,zed@z.example\n`);
  const mended = await acme.paste(suggested(left.text, 'Add the row to customers.csv, then'));
  expect([mended.code, mended.text]).toEqual([0, expect.stringContaining('3 documents: 3 email sent')]);
});

it('releases one cause without sending what is held for another', async () => {
  const deliver = [
    { email: { to: '{{ customer.email }}' } },
    { file: { path: '{{ account }}.pdf' }, hold: true },
  ];
  const acme = shellAt(
    { reports: [report({ deliver })] },
    { 'customers.csv': 'account,email\nA,\nB,bob@b.example\n' },
  );
  const told = await acme.run(statements('A', 'B'));
  acme.write('customers.csv', CUSTOMERS);
  const left = await acme.paste(suggested(told, 'Correct'));
  expect(await acme.received()).toEqual(['ann@a.example: A-1', 'bob@b.example: B-2']);
  expect(acme.files()).not.toContain('B.pdf');
  expect((await acme.paste(suggested(left.text, 'To send it, once'))).code).toBe(0);
  expect(acme.files()).toEqual(['A.pdf', 'B.pdf']);
});

it('takes the whole job where more documents are held than it names', async () => {
  const keys = Array.from({ length: 12 }, (_, at) => `K${at}`);
  const acme = shellAt();
  const told = await acme.run(statements(...keys));
  acme.write('customers.csv', CUSTOMERS + keys.map((key) => `${key},k@k.example\n`).join(''));
  expect((await acme.paste(suggested(told, 'Add the rows'))).code).toBe(0);
  expect(await acme.received()).toHaveLength(12);
});

it('shows the pages without a key, confirms those of one document, and goes by changed rules', async () => {
  const acme = shellAt();
  const told = await acme.run(statements('A', '', 'B', ''));
  const shown = (await acme.paste(suggested(told, 'To see the pages of A'))).text;
  expect(shown.match(/secret-\S+/g)).toEqual(['secret-A-1', 'secret--2']);
  await acme.paste(suggested(told, 'all pages of A are its own'));
  expect(await acme.received()).toEqual(['ann@a.example: A-1 -2']);

  const status = await acme.paste(/fanfold status .*/.exec(told)![0]);
  expect(status.text).toMatch(/Code +key-blank/);
  acme.change({ reports: [report({ split: { by: 'account', blank: 'continue' } })] });
  expect((await acme.paste(suggested(status.text, 'Change the rules'))).code).toBe(0);
  expect(await acme.received()).toEqual(['ann@a.example: A-1 -2', 'bob@b.example: B-3 -4']);
});

it('settles each send of unknown outcome by itself', async () => {
  let drops = 2;
  const server = await startSmtpServer({ onMessage: () => (drops-- > 0 ? 'drop' : undefined) });
  const acme = shellAt({ smtp: { host: '127.0.0.1', port: server.port } });
  const told = await acme.run(statements('A', 'B'));
  const left = await acme.paste(suggested(told, 'that A arrived'));
  expect([left.code, server.mails.length]).toEqual([3, 2]);
  expect((await acme.paste(suggested(left.text, 'that B did not arrive'))).code).toBe(0);
  expect(server.mails).toHaveLength(3);
  expect((await readMail(server.mails[2]!.raw)).pages).toEqual(['B-2']);
});

it('sets going a job that is unmatched, paused or a duplicate, or cancels it', async () => {
  const acme = shellAt({ reports: [report({ match: { file: 'OTHER' } })] });
  const [first, second] = [await acme.run(statements('A')), await acme.run(statements('C'))];
  expect((await acme.paste(suggested(second, 'to nobody'))).text).toContain('the whole job cancelled');
  acme.change({ reports: [report({ name: 'month end' })] });
  expect((await acme.paste(suggested(first, 'Change the rules'))).code).toBe(0);
  await acme.paste(suggested(await acme.run(statements('A')), 'a second time'));
  await acme.cli('pause', 'month end');
  acme.write('B.txt', statements('B'));
  const paused = await acme.cli('upload', 'B.txt', '--wait');
  expect((await acme.paste(suggested(paused.stderr, 'To end the pause'))).code).toBe(0);
  expect(await acme.received()).toEqual(['ann@a.example: A-1', 'ann@a.example: A-1', 'bob@b.example: B-1']);
});

it('gives a record without a code the general actions', async () => {
  const acme = shellAt();
  for (const part of ['config', 'data'] as const)
    cpSync(join(ROOT, 'test/fixtures/data-format-1', part), acme[part], { recursive: true });
  const [{ id }] = JSON.parse((await acme.cli('status', '--state', 'held', '--json')).stdout).jobs;
  const { stdout } = await acme.cli('status', id);
  expect(stdout).toContain('has no row');
  writeFileSync(join(acme.config, 'customers.csv'), CUSTOMERS);
  await acme.cli('publish', '--config', '.');
  await acme.paste(suggested(stdout, 'To send it, once'));
  expect(await acme.received()).toContain('cy@c.example: C-4');
});

it('on a stack, says to publish and reads the original from the bucket', () => {
  const at = {
    job: { id: 'j1', original: { location: 's3://b/originals/j1' }, documentCounts: { held: 1, failed: 0 } },
    documents: [{ number: 7, key: 'A', pages: [3, 4] }],
    count: 1,
    home: '--stack Live',
    publishesItself: false,
  };
  expect([...REMEDY_COMMANDS['add-row'](at), ...REMEDY_COMMANDS.inspect(at)]).toEqual([
    {
      lead: expect.stringContaining('publish, then'),
      command: 'fanfold release j1 --key A --document 7 --stack Live',
    },
    { lead: expect.any(String), command: 'aws s3 cp s3://b/originals/j1 - | fanfold inspect - --pages 3-4' },
  ]);
});

it('offers another address only for the delivery at fault, and shows one that waits', async () => {
  const deliver = [
    { name: 'never', email: { to: '{{ customer.email }}' }, when: 'account == "Z"' },
    { name: 'own', email: { to: '{{ customer.email }}' } },
    { name: 'copy', email: { to: '{{ customer.copy }}' } },
  ];
  const acme = shellAt({ reports: [report({ deliver })] }, { 'customers.csv': 'account,email,copy\nA,,\n' });
  const told = await acme.run(statements('A'));
  expect(told.match(/elsewhere.*/g)).toEqual(['elsewhere, this once (delivery "own"):']);
  const left = await acme.paste(suggested(told, 'elsewhere').replace('ADDRESS', 'x@x.example'));
  expect(left.text).toContain('"own" goes to x@x.example if');
  expect(left.text.match(/elsewhere.*/g)).toEqual(['elsewhere, this once (delivery "copy"):']);
  expect((await acme.paste(/fanfold status .*/.exec(told)![0])).text).toMatch(/own +held, for x@x.example/);
});

it('says how many documents a corrected spool would send again', async () => {
  const fields = { ...report().fields, sum: { after: 'SUM:', required: true } };
  const deliver = [
    { email: { to: '{{ customer.email }}' } },
    { file: { path: 'b.pdf' }, hold: true, when: 'account == "B"' },
  ];
  const acme = shellAt({ reports: [report({ fields, deliver })] });
  const told = await acme.run(statements('A', 'B', 'C').replace(/secret-[AB]-\d/g, '$&  SUM: 1'));
  expect(suggested(told, 'or 2 documents will be sent again')).toContain('upload FILE');
  expect(await acme.run(statements('C'))).toContain('To hand in a corrected spool:');
});

it('sends a file that exists under changed rules', async () => {
  const filing = (exists: string) => ({
    reports: [report({ deliver: [{ file: { path: 'a.pdf', exists } }] })],
  });
  const acme = shellAt(filing('fail'));
  await acme.run(statements('A'));
  const told = await acme.run(statements('B'));
  expect(told).not.toMatch(/elsewhere|Correct the table/);
  acme.change(filing('unique'));
  expect((await acme.paste(suggested(told, 'Change the rules'))).code).toBe(0);
  expect(acme.files()).toHaveLength(2);
});

it('begins its commands with npx where it was started so', async () => {
  const acme = shellAt();
  acme.write('S.txt', statements('Z'));
  const { text } = await acme.paste('npm_command=exec fanfold run S.txt --config . --data data');
  expect(text.match(/(npx )?fanfold \w+/g)).toEqual([
    'npx fanfold release',
    'npx fanfold readdress',
    'npx fanfold status',
  ]);
});
