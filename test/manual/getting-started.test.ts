import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readMail } from '../support/site.ts';
import { blocksOf, example, read } from './pages.ts';
import { terminal } from './terminal.ts';

const PAGE = 'docs/getting-started.md';
const JOB_ID = /\b[0-9a-f]{16}\b/g;

it('prints what the walk shows, and mails each customer once', async () => {
  const shell = terminal(PAGE, {
    'STMT.txt': example('statements/STMT.txt'),
    'config/fanfold.yaml': blocksOf(PAGE, 'yaml')[0]!,
    'config/customers.csv': blocksOf(PAGE, 'csv')[0]!,
  });
  const steps = blocksOf(PAGE, 'console');
  async function step(exitCode: number, job = '') {
    const [command, ...shown] = steps.shift()!.split('\n');
    const output = await shell.run(
      command!.replace('$ npx ', 'npm_command=exec ').replace(JOB_ID, job),
      exitCode,
    );
    for (const line of shown.filter((one) => one !== '...'))
      expect(output.replace(JOB_ID, 'ID')).toContain(line.replace(JOB_ID, 'ID'));
    return output;
  }

  await step(0);
  await step(3);
  const [job] = (await step(3)).match(JOB_ID)!;
  expect(shell.list('data/outbox')).toHaveLength(3);
  appendFileSync(join(shell.folder, 'config/customers.csv'), /Add the line `(.*?)`/.exec(read(PAGE))![1]!);
  await step(0, job);
  await step(0);
  expect(steps).toEqual([]);

  const names = shell.list('data/outbox');
  const mails = await Promise.all(names.map((name) => readMail(shell.file(`data/outbox/${name}`))));
  expect(mails.map(({ recipients, subject }) => `${recipients} ${subject.split(':')[0]}`)).toEqual([
    'accounts@harbourlane.example Statement 100234',
    'buchhaltung@mueller.example Statement 100587',
    'biuro@zak.example Statement 101120',
    'office@northfield.example Statement 102003',
  ]);
  expect(await shell.next()).toMatch(/fanfold_\w+/);
});
