import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { loadConfigFolder } from '../../../index.ts';
import { bundleHooks, INSTALLED_FILE, installHooks } from '../../../shared/split/hooks/bundle-hooks.ts';
import { MAIN } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import { report, site, statements } from '../../support/site.ts';

const deliver = [{ file: { path: '{{ hook.folder }}/{{ account | twice: "-" }}.pdf' } }];
const hooked = (onB = '', inFunction = '') =>
  site(
    { reports: [report({ deliver })] },
    {
      'domain.ts': 'export const domain = (email: string): string => email.split("@")[1];',
      'hooks.ts': `import type { Hooks } from 'fanfold';
        import { domain } from './domain.ts';
        export default {
          timeoutSeconds: 1,
          values: { statements: { async folder({ account, customer }) {
            await null;
            if (account === 'B') { ${onB} }
            return domain(customer.email);
          } } },
          functions: { twice(value, between) { if (value === 'B') { ${inFunction} } return value + between + value; } },
        } satisfies Hooks;`,
    },
  );

describe('a hook module', () => {
  it('computes values and offers functions, and none of its code is published', async () => {
    const here = hooked();
    await here.run(statements('A', 'B'));
    expect(here.files()).toEqual(['a.example/A-A.pdf', 'b.example/B-B.pdf']);
    const published = [...(await loadConfigFolder(here.config)).files.used.values()];
    expect(Buffer.concat(published).toString()).not.toContain('split("@")');
  });

  it.each([
    ['throw new Error("No such region")', '', 'values.statements.folder failed: No such region'],
    ['for (;;);', '', 'did not finish in 1 s'],
    ['process.exit(1)', '', 'it crashed'],
    ['', 'for (;;);', 'functions.twice did not finish'],
  ])('that fails by %s%s holds that document only', async (onB, inFunction, reason) => {
    const here = hooked(onB, inFunction);
    const job = await here.run(statements('A', 'B', 'C'));
    expect(here.files()).toEqual(['a.example/A-A.pdf', 'c.example/C-C.pdf']);
    expect(job.documents[1].reason).toContain(reason);
  });

  it.each([
    ['values', 'values: { statements: { slow() { for (;;); } } }', '{{ hook.slow }}'],
    ['functions', 'functions: { slow() { for (;;); } }', '{{ account | slow }}'],
  ])('that hangs in %s for three documents in a row is not tried for the next', async (_, hooks, use) => {
    const here = site(
      { reports: [report({ lookup: undefined, deliver: [{ file: { path: `${use}{{ account }}.pdf` } }] })] },
      { 'hooks.ts': `export default { timeoutSeconds: 0.2, ${hooks} };` },
    );
    const { documents } = await here.run(statements(...Array.from({ length: 40 }, (_, at) => `K${at}`)));
    const untried = documents.filter(({ reason }) => reason.includes('was not tried'));
    expect([documents.filter(({ state }) => state === 'held').length, untried.length]).toEqual([40, 37]);
  });

  it('that waits for a program without end lets the command finish', async () => {
    const wait = `require('node:child_process').execFileSync(process.execPath, ['-e', 'setInterval(() => {}, 1000)'])`;
    const here = hooked(wait);
    const job = await here.run(statements('A', 'B', 'C'));
    expect(job.documents[1].reason).toContain('did not finish in 1 s');
    expect((await here.cli('release', job.id)).code).toBe(3);
  });

  it('that fills its memory at one stroke holds that document only', async () => {
    const fill = 'const all = new Map(); for (let at = 0; ; at++) all.set(at, at);';
    const here = hooked(fill);
    here.write(
      'hooks.ts',
      readFileSync(join(here.config, 'hooks.ts'), 'utf8').replace('Seconds: 1', 'Seconds: 30'),
    );
    here.write('S.txt', statements('A', 'B', 'C'));
    const { code, stderr } = await here.cli('run', 'S.txt', '--config', '.');
    expect([code, here.files()]).toEqual([3, ['a.example/A-A.pdf', 'c.example/C-C.pdf']]);
    expect(stderr).toContain('folder failed: it crashed, or ran out of memory');
  });

  it('that loops does not outlive a Fanfold that is killed', async () => {
    const here = hooked(
      `require('node:fs').writeFileSync(process.env.PID_FILE, \`\${process.pid}\`); for (;;);`,
    );
    here.write(
      'hooks.ts',
      readFileSync(join(here.config, 'hooks.ts'), 'utf8').replace('Seconds: 1', 'Seconds: 30'),
    );
    here.write('S.txt', statements('B'));
    const env = { ...process.env, PID_FILE: join(here.config, 'pid') };
    const args = [MAIN, 'run', 'S.txt', '--config', '.', '--data', here.data];
    const child = spawn(process.execPath, args, { cwd: here.config, env });
    await vi.waitUntil(() => existsSync(env.PID_FILE), { timeout: 60_000 });
    child.kill('SIGKILL');
    // The hook's process shares standard error, so that closes only when it has ended too.
    expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
  });

  it('that throws after its call has ended holds no other document', async () => {
    const here = hooked(
      `setTimeout(() => { throw new Error('late'); }, 50); } else { await new Promise((done) => setTimeout(done, 200));`,
    );
    expect(await here.run(statements('B', 'A', 'C'))).toMatchObject({ state: 'done' });
  });

  it('that crashes takes the programs that it started with it', async () => {
    const endless = `process.execPath, ['-e', 'setInterval(() => {}, 1000)'], { stdio: 'inherit' }`;
    const here = hooked(`require('node:child_process').spawn(${endless}); process.exit(1);`);
    here.write('S.txt', statements('B'));
    const args = [MAIN, 'run', 'S.txt', '--config', '.', '--data', here.data];
    // Standard error closes only when all who share it have ended.
    expect(await once(spawn(process.execPath, args, { cwd: here.config }), 'close')).toEqual([3, null]);
  });

  it('is there for a command that works without naming the config folder', async () => {
    const here = hooked();
    await here.publish();
    here.write('S.txt', statements('A'));
    expect((await here.cli('upload', 'S.txt', '--wait')).code).toBe(0);
    expect(here.files()).toEqual(['a.example/A-A.pdf']);
  });

  it('holds documents whose configuration expects another version of it', async () => {
    const here = hooked('throw new Error("Not yet")');
    const { id } = await here.run(statements('B'));

    here.write('hooks.ts', readFileSync(join(here.config, 'hooks.ts'), 'utf8').replace('Not yet', 'Changed'));
    const { stdout, stderr } = await here.cli('release', id);
    expect(stdout + stderr).toMatch(/expects hooks\.ts version \w+, but .* installed here/);
    expect(stderr).toMatch(/restart serve if it is running, then:\s+fanfold release .* --current/);
    expect(here.files()).toEqual([]);
  });

  it.each([
    ['export default {{', /hooks\.ts:1:\d+/],
    ['throw new Error("Broken")', /Broken/],
    ['export const a = 1', /export default/],
    ['export default { values: { statments: {} } }', /Did you mean "statements"/],
    ['export default { functions: { plus() {} } }', /already a filter "plus"/],
  ])('is refused when it is %s', async (source, message) => {
    await expect(loadConfigFolder(site({}, { 'hooks.ts': source }).config)).rejects.toThrow(message);
  });

  it('is installed with the version that any checkout of it has', () => {
    const source = 'export default {\n};\n';
    const target = scratch();
    installHooks(scratch({ 'hooks.ts': source.replaceAll('\n', '\r\n') }), target);
    const { version } = JSON.parse(readFileSync(join(target, INSTALLED_FILE), 'utf8'));
    expect(version).toBe(bundleHooks(scratch({ 'hooks.ts': source })).version);
    expect(version).not.toBe(bundleHooks(scratch({ 'hooks.ts': `${source}// later` })).version);
  });
});
