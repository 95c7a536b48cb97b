import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { UsageError } from '../../../shared/base/faults/usage-error.ts';
import { MAX_RECEIVES } from '../../../shared/ports/queue.ts';
import { scratch } from '../../support/scratch.ts';
import { collect } from '../contracts/collect.ts';
import { sampleMail } from '../contracts/mailer.ts';
import { openHome } from './open-home.ts';
import { inOtherProcess } from './other-process.ts';

describe('the data folder', () => {
  it('is not made when it must exist', async () => {
    const folder = join(scratch(), 'typo');
    await expect(openHome(folder, { create: false })).rejects.toThrow(UsageError);
    expect(existsSync(folder)).toBe(false);
  });

  it.each([
    [{ 'data/fanfold-data.json': '{"format":2}' }, 'newer Fanfold'],
    [{ 'data/fanfold-data.json': '' }, 'damaged'],
    [{ data: 'a file' }, 'not a folder'],
  ])('is refused when it is %j', async (files, reason) => {
    await expect(openHome(join(scratch(files), 'data'))).rejects.toThrow(reason);
  });

  it.skipIf(process.platform === 'win32')('is private', async () => {
    const { folder } = await openHome(join(scratch(), 'data'));
    for (const part of ['.', ...readdirSync(folder)])
      expect(statSync(join(folder, part)).mode & 0o77, part).toBe(0);
  });

  it('shows only delivered files and mail, each once', async () => {
    const home = await openHome();
    await home.files().put('june/a.pdf', Buffer.from('a'), { ifAbsent: true, metadata: { job: 'J' } });
    const mail = await sampleMail();
    await home.mailer().send(mail);
    await home.mailer().send(mail);
    expect(readdirSync(join(home.folder, 'files'), { recursive: true })).toEqual([
      'june',
      join('june', 'a.pdf'),
    ]);
    expect(readFileSync(home.files().locate('june/a.pdf'), 'utf8')).toBe('a');
    expect(readdirSync(join(home.folder, 'outbox'))).toEqual([`${mail.id}.eml`]);
  });

  it.each(['../x', 'a/../../x', '/x', 'a//x', './x', 'a\0', '', 'a/'])(
    'has no place for the key %j',
    async (key) => {
      const files = (await openHome()).files();
      await expect(files.put(key, Buffer.from('x'), { ifAbsent: true })).rejects.toThrow(
        'not the name of a file',
      );
    },
  );

  it('gives an error, not a crash, once it is closed', async () => {
    const home = await openHome();
    await home.close();
    await expect(home.table.get({ partition: 'a', sort: 'b' })).rejects.toThrow('closed');
    await expect(home.queues.split.send(['a'])).rejects.toThrow('closed');
  });

  it('leaves other buckets to the store that it is given', async () => {
    const { objects } = await openHome();
    const bucketStore = vi.fn(() => objects);
    expect((await openHome(scratch(), { bucketStore })).files('acme')).toBe(objects);
    expect(bucketStore).toHaveBeenCalledWith('acme');
  });
});

describe('the queues', () => {
  it('count what is due, taken and delayed, and can be hurried', async () => {
    const home = await openHome();
    await home.queues.split.send(['taken', 'delayed']);
    await home.queues.render.send(['due']);
    const [, delayed] = await home.queues.split.receive(2, 60);
    await home.queues.split.retryAfter(delayed!.receipt, 600);
    expect(await home.backlog()).toEqual({
      due: 1,
      taken: 1,
      nextDueAt: expect.closeTo(Date.now() + 600_000, -5),
    });
    await home.hurryRetries();
    expect(await home.backlog()).toEqual({ due: 2, taken: 1 });
  });

  it('ignore a receipt that has been overtaken', async () => {
    const { queues, backlog } = await openHome();
    await queues.split.send(['slow']);
    const [first] = await queues.split.receive(1, 0);
    await queues.split.receive(1, 60);
    await queues.split.retryAfter(first!.receipt, 0);
    expect(await backlog()).toEqual({ due: 0, taken: 1 });
  });

  it('keep dead letters', async () => {
    const { queues, deadLetters } = await openHome();
    await queues.split.send(['poison']);
    for (let receive = 0; receive <= MAX_RECEIVES; receive++) await queues.split.receive(1, 0);
    expect(await deadLetters()).toEqual([{ queue: 'split', body: 'poison' }]);
  });
});

describe('several processes on one folder', () => {
  it('start together, and each claim, message and file goes to one of them', async () => {
    const folder = join(scratch(), 'data');
    const compete = `
      const won = [];
      await home.queues.render.send(Array.from({ length: 60 }, (_, n) => home.worker.id + n));
      while ((await home.backlog()).due < 180 && !(await home.objects.head('0'))) await new Promise((go) => setTimeout(go, 2));
      for (let n = 0; n < 60; n++) {
        const metadata = n % 2 ? { by: home.worker.id } : {};
        if ((await home.objects.put(''+ n, Buffer.of(n), { ifAbsent: true, metadata })).written) won.push('file' + n);
        if (await home.table.create({ partition: 'p', sort: '' + n, revision: 1, value: n })) won.push('row' + n);
        for (const { body } of await home.queues.render.receive(1, 600)) won.push(body);
      }
      report(won);`;
    const others = await Promise.all([1, 2, 3].map(() => inOtherProcess(folder, compete)));
    const won = others.flatMap(({ reported }) => reported);
    expect([won.length, new Set(won).size]).toEqual([300, 300]);
  });

  it('take over at once from one that is killed, and clear away its unfinished file', async () => {
    const home = await openHome();
    await home.queues.render.send(['work']);
    const { reported: id, kill } = await inOtherProcess(
      home.folder,
      `await home.queues.render.receive(1, 3600);
      await home.table.create({ partition: 'p', sort: 'claim', revision: 1, value: 'mine' });
      await home.objects.put('half', (async function* () {
        yield Buffer.from('half');
        report(home.worker.id);
        await new Promise(() => {});
      })());`,
    );
    const leftovers = () => readdirSync(join(home.folder, 'workers'), { recursive: true }).join();
    await openHome(home.folder);
    expect([home.worker.isGone(id), await home.backlog()]).toEqual([false, { due: 0, taken: 1 }]);
    expect(leftovers()).toContain('.draft');

    await kill();
    expect(home.worker.isGone(id)).toBe(true);
    // Within the next roll call, not after the time for which the message was hidden.
    await expect
      .poll(() => home.queues.render.receive(1, 60), { timeout: 10_000 })
      .toMatchObject([{ body: 'work', attempt: 2 }]);
    const restarted = await openHome(home.folder, { create: false });
    expect(await restarted.table.get({ partition: 'p', sort: 'claim' })).toMatchObject({ value: 'mine' });
    expect(await collect(restarted.objects.list(''))).toEqual([]);
    expect(leftovers()).not.toContain('.draft');
  });

  it('do not take a worker in their own process, or one they never knew, for dead', async () => {
    const first = await openHome();
    const second = await openHome(first.folder);
    expect([first.worker.id, second.worker.id, 'a-lambda'].filter((id) => first.worker.isGone(id))).toEqual(
      [],
    );
    const asked = await inOtherProcess(first.folder, `report(home.worker.isGone('${second.worker.id}'))`);
    expect(asked.reported).toBe(false);
    await second.close();
    expect(first.worker.isGone(second.worker.id)).toBe(true);
  });
});
