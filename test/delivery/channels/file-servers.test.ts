import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasTool } from '../../support/outside.ts';
import { secretsIn, statements } from '../../support/site.ts';
import { deliveriesOf, delivering, OUTCOME, readyToSend, setSecret } from './sending.ts';
import { storedIn } from './servers/daemon.ts';
import { sshKey, startFtpServer, startPasswordSsh, startSshd } from './servers/file-servers.ts';

type Server = Awaited<ReturnType<typeof startSshd | typeof startPasswordSsh | typeof startFtpServer>>;
const hasSshd = hasTool('sshd');
const hasFtp = !!process.env.FANFOLD_REQUIRE_TOOLS || existsSync('/usr/lib/python3/dist-packages/pyftpdlib');

function uploading(server: Server, changes = {}) {
  setSecret('LOGIN', server.secret);
  const channel = 'hostKey' in server.settings ? 'sftp' : 'ftps';
  return delivering(
    { [channel]: { ...server.settings, path: '{{ account }}.pdf', ...changes } },
    server.configFiles,
  );
}

for (const [name, start, present] of [
  ['SFTP', startSshd, hasSshd],
  ['FTPS', startFtpServer, hasFtp],
] as const) {
  describe.skipIf(!present)(name, () => {
    it('makes folders, leaves no draft, and stores no secret', async () => {
      const server = await start();
      const acme = uploading(server, { path: 'in/März 1/{{ account }}.pdf' });
      expect((await acme.run(statements('A', 'A', 'B'))).state).toBe('done');
      expect(server.files()).toEqual(['in/März 1/A.pdf', 'in/März 1/B.pdf']);
      expect(await secretsIn(server.file('in/März 1/A.pdf'))).toEqual(['A-1', 'A-2']);
      const data = storedIn(acme.data);
      const telling = server.secret.split('\n')[3] ?? server.secret;
      expect(data.files().filter((file) => data.file(file).includes(telling))).toEqual([]);
    });

    it('fails, numbers or replaces where the name is taken', async () => {
      const server = await start();
      for (const old of ['A.pdf', 'A_7.pdf']) writeFileSync(join(server.folder, old), 'old');
      expect((await uploading(server).run(statements('A'))).reason).toContain(
        'exists and is never overwritten',
      );
      await uploading(server, { exists: 'unique' }).run(statements('A'));
      expect(String(server.file('A.pdf'))).toBe('old');
      await uploading(server, { exists: 'replace' }).run(statements('A', 'A'));
      expect(server.files()).toEqual(['A.pdf', 'A_7.pdf', 'A_8.pdf']);
      expect(await secretsIn(server.file('A.pdf'))).toEqual(['A-1', 'A-2']);
      expect(await secretsIn(server.file('A_8.pdf'))).toEqual(['A-1']);
    });

    it('gives workers that want one name a file each', async () => {
      const server = await start();
      const acme = uploading(server, { exists: 'unique' });
      const jobs = [];
      for (const pages of [1, 2, 3]) jobs.push(await readyToSend(acme, statements(...'A'.repeat(pages))));
      await Promise.all(jobs.map((job) => job.send()));
      const held = await Promise.all(server.files().map((file) => secretsIn(server.file(file))));
      expect(held.map((pages) => pages.length).sort()).toEqual([1, 2, 3]);
    });

    it('holds on a wrong login, and sends once it is corrected', async () => {
      const server = await start();
      const acme = uploading(server);
      setSecret('LOGIN', name === 'SFTP' ? sshKey().text : 'wrong');
      const job = await acme.run(statements('A'));
      expect(job).toMatchObject({ state: 'held', reason: expect.stringMatching(/log ?in/) });
      setSecret('LOGIN', server.secret);
      expect((await acme.release(job.id)).state).toBe('done');
    });

    it('holds where a folder has the name, and tidies up', async () => {
      const server = await start();
      mkdirSync(join(server.folder, 'A.pdf'));
      expect((await uploading(server).run(statements('A'))).state).toBe('held');
      expect(server.files()).toEqual([]);
    });

    it.each([
      ['before', /renamingTo/],
      ['after', /renamingTo/],
      ['before', OUTCOME],
    ] as const)('uploads once where the worker died %s %s', async (when, record) => {
      const server = await start();
      const sending = await readyToSend(uploading(server, { exists: 'unique' }), statements('A'));
      await sending.die(when, record);
      expect(await sending.send()).toMatchObject([{ state: 'sent' }]);
      expect(server.files()).toEqual(['A.pdf']);
    });

    it('asks a person where the worker died and the file may have been collected', async () => {
      const server = await start();
      const sending = await readyToSend(uploading(server), statements('A'));
      await sending.die('before', OUTCOME);
      rmSync(join(server.folder, 'A.pdf'));
      expect(await sending.send()).toMatchObject([{ state: 'uncertain' }]);
      expect(server.files()).toEqual([]);
    });
  });
}

describe.skipIf(!hasSshd)('SFTP logins', () => {
  it.each(['password', 'keyboard-interactive'] as const)('logs in by %s', async (method) => {
    const server = await startPasswordSsh(method);
    expect((await uploading(server).run(statements('A'))).state).toBe('done');
    expect(await secretsIn(server.file('A.pdf'))).toEqual(['A-1']);
  });

  it('does not log in to a server with another host key, and names the key that it saw', async () => {
    const server = await startSshd();
    const job = await uploading(server, { hostKey: sshKey().fingerprint }).run(statements('A'));
    expect(deliveriesOf(job)).toMatchObject([
      { state: 'held', reason: expect.stringContaining(server.settings.hostKey) },
    ]);
    expect(server.log()).not.toContain('publickey');
  });

  it('takes a list of host keys, a path from the root, and a locked key written on one line', async () => {
    const server = await startSshd('open sesame');
    const acme = uploading(server, {
      hostKey: [sshKey().fingerprint, server.settings.hostKey],
      passphraseSecret: 'PHRASE',
      path: `${server.folder}/in/`,
    });
    setSecret('LOGIN', server.secret.replaceAll('\n', '\\n'));
    const job = await acme.run(statements('A'));
    expect(job.reason).toContain('FANFOLD_SECRET_PHRASE');
    setSecret('PHRASE', 'open sesame');
    await acme.release(job.id);
    expect(server.files()).toEqual(['in/A.pdf']);
  });
});

describe.skipIf(!hasFtp)('FTPS servers', () => {
  it.each([
    ['plain', {}, 'log in over TLS'],
    ['explicit', { caFile: undefined }, 'is not trusted'],
  ] as const)('tells no password to a %s server with %o', async (kind, changes, reason) => {
    const server = await startFtpServer(kind);
    const job = await uploading(server, changes).run(statements('A'));
    expect(job).toMatchObject({ state: 'held', reason: expect.stringContaining(reason) });
    expect(server.log()).toContain('<- AUTH');
    expect(server.log()).not.toMatch(/<- (USER|PASS)/);
  });

  it.each(['implicit', 'windows'] as const)('replaces a file on a server of the kind %s', async (kind) => {
    const server = await startFtpServer(kind);
    writeFileSync(join(server.folder, 'A.pdf'), 'old');
    const tls = kind === 'implicit' ? kind : undefined;
    await uploading(server, { exists: 'replace', tls }).run(statements('A'));
    expect(server.files()).toEqual(['A.pdf']);
    expect(await secretsIn(server.file('A.pdf'))).toEqual(['A-1']);
  });
});
