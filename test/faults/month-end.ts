import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import type { JobDetail } from '../../index.ts';
import { MAIN } from '../support/fanfold.ts';
import { readMail, report, secretsIn, site, statements } from '../support/site.ts';
import { type SmtpBehaviour, startSmtpServer } from '../support/smtp-server.ts';

/** A run of one-page statements, each mailed to a real server, which cannot tell a repeat, and written to a file. */
export async function monthEnd(count: number, behaviour: SmtpBehaviour = {}) {
  const server = await startSmtpServer(behaviour);
  const accounts = Array.from({ length: count }, (_, index) => `${1000 + index}`);
  const deliver = [{ email: { to: '{{ customer.email }}' } }, { file: { path: '{{ account }}.pdf' } }];
  const acme = site(
    { smtp: { host: server.host, port: server.port }, reports: [report({ deliver })] },
    {
      'customers.csv': `account,email\n${accounts.map((account) => `${account},${account}@c.example\n`).join('')}`,
      'STMT.txt': statements(...accounts),
    },
  );
  const ownPage = (account: string) => [`${account}-${accounts.indexOf(account) + 1}`];
  return {
    ...acme,
    server,
    spool: join(acme.config, 'STMT.txt'),
    folders: ['--config', acme.config, '--data', acme.data],

    /** Sets what the server and the disk really got against the records. Returns how many are uncertain. */
    async checkPromises({ pages, documents }: JobDetail) {
      expect(pages).toMatchObject({ read: count, excluded: 0, used: count - pages.held });
      const mailed = server.mails.map(({ recipients }) => recipients.join().split('@')[0]!);
      expect(new Set(mailed).size, 'mails that are not repeats').toBe(mailed.length);
      // Opening every PDF would take most of the test's time.
      for (let at = 0; at < mailed.length; at += 7) {
        expect((await readMail(server.mails[at]!.raw)).pages).toEqual(ownPage(mailed[at]!));
        expect(await secretsIn(acme.file(`${mailed[at]}.pdf`))).toEqual(ownPage(mailed[at]!));
      }
      expect(acme.files()).toEqual(accounts.map((account) => `${account}.pdf`));
      expect(documents.map(({ key }) => key)).toEqual(accounts);
      for (const { key, deliveries } of documents) {
        const allowed = mailed.includes(key) ? /^(sent|uncertain) sent$/ : /^uncertain sent$/;
        expect(deliveries.map(({ state }) => state).join(' ')).toMatch(allowed);
      }
      return documents.filter(({ deliveries }) => deliveries[0]!.state === 'uncertain').length;
    },
  };
}

/** Starts the built command, and lets the test end it at a moment of its choice. */
export function start(args: string[], env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], { env: { ...process.env, ...env } });
  const [stdout, stderr, closed] = [text(child.stdout), text(child.stderr), once(child, 'close')];
  const ended = async () => ({ code: (await closed)[0], stdout: await stdout, stderr: await stderr });
  function kill() {
    child.kill('SIGKILL');
    return ended();
  }
  onTestFinished(async () => void (await kill()));
  return { ended, kill, child };
}
