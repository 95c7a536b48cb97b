import { existsSync } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { loadConfigFolder } from '../../../shared/delivery/config/load-config-folder.ts';
import { environmentSecrets } from '../../../shared/ports/embedded/environment-secrets.ts';
import { checkDisk, checkTemporaryFolder } from '../../../shared/services/doctor/check-disk.ts';
import { checkMailServer } from '../../../shared/services/doctor/check-mail-server.ts';
import { fanfold } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import { startSmtpServer } from '../../support/smtp-server.ts';
import { configFolder, doctor } from './doctor.ts';

vi.mock('node:fs/promises', async (original) => ({ ...(await original<object>()), statfs: vi.fn() }));

const login = { user: 'billing', password: 'right-horse' };
const withLogin = { user: 'billing', passwordSecret: 'SMTP' };

describe('fanfold doctor --data', () => {
  it('logs in to the published mail server once, sends nothing and shows no password', async () => {
    const { host, port, counts, mails } = await startSmtpServer({ login });
    const data = scratch();
    await fanfold([
      'publish',
      '--config',
      configFolder({ smtp: { host, port, ...withLogin } }),
      '--data',
      data,
    ]);

    const right = await doctor(['--data', data], { FANFOLD_SECRET_SMTP: login.password });
    // How full this machine's disk is, is not the test's to say.
    expect(right.troubles.filter((one) => !one.endsWith('disk'))).toEqual([]);
    expect(right.code).toBe(right.troubles.length === 0 ? 0 : 3);
    expect(right.of('mail-server')[0]!.message).toContain('took the login of billing');

    const wrong = await doctor(['--data', data], { FANFOLD_SECRET_SMTP: 'wrong-horse' });
    expect(wrong.code).toBe(1);
    expect(wrong.of('mail-server')).toMatchObject([
      {
        state: 'problem',
        message: expect.stringContaining('refused the login'),
        advice: expect.stringContaining('FANFOLD_SECRET_SMTP'),
      },
    ]);
    expect(right.output + wrong.output).not.toContain('horse');
    expect([counts, mails]).toEqual([{ connections: 2, logins: 2 }, []]);
  });

  it('says that nothing is published, calls nothing else fine, and makes no folder', async () => {
    const data = join(scratch(), 'new');
    const { code, stdout } = await fanfold(['doctor', '--data', data]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/^problem +configuration +Nothing is published yet\.\n +Run: fanfold publish /);
    expect(stdout).toMatch(/^unknown +secrets .*\n.*\nunknown +mail-server /m);
    expect(stdout).toMatch(/^1 problem, \d warnings?, 2 not checked\.$/m);
    expect(existsSync(data)).toBe(false);
  });

  it('goes by a folder that is not published', async () => {
    const { code, troubles } = await doctor(['--data', scratch(), '--config', configFolder()]);
    expect([code, ...troubles.slice(0, 2)]).toEqual([3, 'warning configuration', 'warning mail-server']);
  });

  it('ends with 2 without a home, or for a folder with a mistake', async () => {
    expect((await fanfold(['doctor'])).code).toBe(2);
    const broken = await fanfold(['doctor', '--data', scratch(), '--config', configFolder({ sendr: 'x' })]);
    expect(broken).toMatchObject({ code: 2, stderr: expect.stringContaining('sendr') });
  });
});

describe('the check of the mail server', () => {
  const check = async (smtp: object, environment = {}) =>
    checkMailServer(await loadConfigFolder(configFolder({ smtp })), environmentSecrets(environment));

  it('names a missing password without trying a login', async () => {
    const { host, port, counts } = await startSmtpServer({ login });
    expect(await check({ host, port, ...withLogin })).toMatchObject({
      state: 'problem',
      advice: 'Set the environment variable FANFOLD_SECRET_SMTP.',
    });
    expect(counts.connections).toBe(0);
  });

  it('gives no password to a server that cannot encrypt', async () => {
    const { host, port, counts } = await startSmtpServer({ login });
    const smtp = { host, port, security: 'starttls', ...withLogin };
    expect(await check(smtp, { FANFOLD_SECRET_SMTP: login.password })).toMatchObject({ state: 'problem' });
    expect(counts.logins).toBe(0);
  });

  it('finds a server that is down', async () => {
    const { host, port, stop } = await startSmtpServer();
    await stop();
    expect(await check({ host, port })).toMatchObject({
      state: 'problem',
      message: expect.stringContaining('ECONNREFUSED'),
    });
  });

  it('calls a server without a login fine only if it offers none', async () => {
    const asking = await startSmtpServer({ login });
    const open = await startSmtpServer({ server: { disabledCommands: ['AUTH', 'STARTTLS'] } });
    expect((await check({ host: asking.host, port: asking.port })).state).toBe('unknown');
    expect((await check({ host: open.host, port: open.port })).state).toBe('ok');
  });
});

describe('the check of the disk', () => {
  it.each([
    [{ bavail: 50_000 }, 'problem', 'has 50 MB free'],
    [{ bavail: 1_500_000 }, 'warning', 'has 1.5 GB free'],
    [{ bavail: 9_000_000, files: 0, ffree: 0 }, 'ok', 'has 9.0 GB free'],
    [{ bavail: 9_000_000, ffree: 0 }, 'problem', 'no more files'],
  ])('judges %o', async (disk, state, words) => {
    vi.mocked(statfs).mockResolvedValue({ bsize: 1000, files: 10, ffree: 5, ...disk } as never);
    const folder = scratch();
    expect(await checkDisk(join(folder, 'a/b'), '')).toMatchObject({
      state,
      message: expect.stringContaining(words),
    });
    expect(statfs).toHaveBeenLastCalledWith(folder);
  });

  it('refuses a temporary folder that does not exist', async () => {
    vi.stubEnv('TMPDIR', join(scratch(), 'none'));
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await checkTemporaryFolder()).toMatchObject({
      state: 'problem',
      message: expect.stringContaining('does not exist'),
    });
  });

  it('refuses a file', async () => {
    expect((await checkDisk(join(scratch({ data: '' }), 'data'), '')).state).toBe('problem');
  });
});
