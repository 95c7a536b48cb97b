import { existsSync } from 'node:fs';
import { join } from 'node:path';
import PostalMime from 'postal-mime';
import { expect, it, onTestFinished } from 'vitest';
import { isAnswering } from '../../localstack/is-answering.ts';
import { readMail } from '../../localstack/mail-folder.ts';
import { runCommand } from '../../localstack/run-command.ts';
import { pdfPages } from '../support/read-pdf.ts';
import { scratch } from '../support/scratch.ts';

it('npm run local ends with mail on LocalStack, and local:down stops it', { timeout: 600_000 }, async () => {
  const folder = scratch();
  const env = { ...process.env, FANFOLD_EMULATOR: '', FANFOLD_LOCAL_PORT: '0', FANFOLD_LOCAL_FOLDER: folder };
  // Without the scripts' first step, which would rebuild dist/ under the other tests.
  const run = (script: string) => runCommand(process.execPath, ['--import', 'tsx', script], { env });
  onTestFinished(async () => void (await run('localstack/down.ts')));

  const told = await run('localstack/up.ts');
  expect(told).toMatch(/Mail that arrived: 4\n.*\nLocalStack keeps running/s);
  const mail = readMail(join(folder, 'emulator/mail')).find(({ recipients }) =>
    /mueller/.test(`${recipients}`),
  );
  const { attachments } = await PostalMime.parse(mail!.raw);
  expect((await pdfPages(Buffer.from(attachments[0]!.content as ArrayBuffer)))[0]).toContain(
    'Müller & Söhne',
  );

  // The later rounds of the loop, without the deployments between them.
  const repeated = await runCommand(
    process.execPath,
    ['--import', 'tsx', 'test/localstack/repeat-example.ts'],
    {
      env,
    },
  );
  expect(repeated).not.toMatch(/\bheld\b/);
  expect(repeated.match(/Mail that arrived: \d+|Your own configuration stays/g)).toEqual([
    'Mail that arrived: 4',
    'Your own configuration stays',
  ]);

  const endpoint = /AWS_ENDPOINT_URL=(\S+)/.exec(told)![1]!;
  expect(await isAnswering(endpoint)).toBe(true);
  await run('localstack/down.ts');
  expect([await isAnswering(endpoint), existsSync(join(folder, 'emulator/hosted'))]).toEqual([false, false]);
});
