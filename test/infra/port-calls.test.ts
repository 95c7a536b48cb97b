import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { feedbackMessages } from '../../functions/feedback/feedback-messages.ts';
import { feedbackStage } from '../../functions/feedback/stage.ts';
import {
  closeBundleNow,
  describeJob,
  listJobs,
  loadConfigFolder,
  publishConfig,
  reindexArchive,
  releaseJob,
  removeDocument,
  renderAsVersion,
  resendDocument,
  resendJob,
  searchArchive,
  submitSpool,
  uploadDocument,
  verifyArchive,
} from '../../index.ts';
import { exportedFiles } from '../../shared/services/data-export/export-archive.ts';
import { bounce } from '../delivery/channels/email/ses-events.ts';
import { setClock } from '../support/clock.ts';
import { report, site, statements } from '../support/site.ts';
import { watchedStack } from './watched-stack.ts';

const to = '{{ customer.email }}';
const SETTINGS = {
  archive: { types: { statement: { keys: { account: { unique: true } }, repeat: 'version', keep: '30d' } } },
  notify: { to: 'operator@acme.example' },
  bundles: { morning: { close: '0 7 * * *', slip: true }, asked: {} },
  reports: [
    report({
      match: { file: 'STMT' },
      continue: true,
      deliver: [
        { email: { to, subject: '{{ hook.region }}', bodyFile: 'body.txt', attachFiles: 'body.txt' } },
        { email: { to }, sendAt: '07:00' },
        { email: { to }, group: true },
        { archive: { type: 'statement', keys: ['account'] } },
        { email: { to }, bundle: 'morning' },
        { email: { to }, bundle: 'asked' },
        { email: { to, sign: { keySecret: 'ABSENT' } }, otherwise: { file: { path: 'unsigned/' } } },
        { file: { path: 'locked/' }, pdf: { passwordSecret: 'PIN' } },
        { file: { path: 'all.txt', exists: 'append' }, format: 'text' },
        { archive: { type: 'statement' }, pdf: { passwordSecret: 'PIN' } },
      ],
    }),
    {
      name: 'shared-pages',
      filters: { all: 'STATEMENT', first: 'secret-A' },
      deliver: ['all', 'first'].map((filter) => ({
        name: filter,
        filter,
        email: { to: 'audit@acme.example' },
      })),
    },
    { name: 'whole', match: { file: 'RAW' }, deliver: [{ file: { path: 'raw/' }, format: 'original' }] },
  ]
    .toReversed()
    .map((one) => ({ ...one, continue: true })),
};
const FILES = {
  'body.txt': 'Hello',
  'hooks.ts': "export default { values: { statements: { region: () => 'north' } } };",
};

it('lets each function and the operator make every call that they do make', async () => {
  setClock('2027-01-04T05:00:00Z');
  vi.stubEnv('FANFOLD_SECRET_PIN', '1234');
  onTestFinished(() => void vi.unstubAllEnvs());
  const acme = site(SETTINGS, FILES);
  const home = await acme.home();
  const { as, work, refused } = watchedStack(home);
  const sending = vi.spyOn(home.mailer(), 'send');

  const operator = as('OperatorPolicy');
  await publishConfig(operator, await loadConfigFolder(acme.config));
  const upload = (name: string, text: string) => submitSpool(operator, { name, bytes: Buffer.from(text) });
  await upload('STMT.txt', statements('A', 'B'));
  await upload('RAW.txt', statements('A'));
  await work();
  await closeBundleNow(operator, 'asked');
  setClock('2027-01-04T07:00:30Z');
  await work();
  expect(new Set((await listJobs(operator)).map(({ state }) => state))).toEqual(new Set(['done']));

  const mail = sending.mock.calls
    .map(([one]) => one)
    .find(({ recipients }) => recipients[0] === 'audit@acme.example')!;
  const [news] = feedbackMessages({ Message: bounce(mail, 'audit@acme.example', 'Transient MailboxFull') });
  await feedbackStage.run(news!, { home: as('Feedback'), notify() {} });
  await work();
  expect(sending.mock.lastCall?.[0].recipients).toEqual(['operator@acme.example']);
  const { job } = news!.send!;
  await releaseJob(operator, job);
  await work();
  await resendJob(operator, job);
  await work();
  for (const queue of Object.values(operator.queues))
    await Promise.all([queue.deadLetters(1), queue.redrive()]);
  expect((await describeJob(operator, job, { audit: true })).state).toBe('done');

  const archivist = as('ArchivistPolicy');
  const [document] = (await searchArchive(archivist, 'all')).documents;
  await resendDocument(archivist, document!);
  await resendDocument(archivist, document!, { to: 'audit@acme.example' });
  await work();
  await removeDocument(archivist, await renderAsVersion(archivist, document!));
  await reindexArchive(archivist);
  expect(await verifyArchive(archivist)).toMatchObject({ documents: 4, damage: [] });
  for await (const { bytes } of exportedFiles(archivist)) await buffer(Readable.from(bytes));
  setClock('2027-03-01T05:00:00Z');
  await work();
  expect(await home.objects.head(`originals/${document!.source!.job}`)).toBeUndefined();
  expect(refused()).toEqual([]);
  // SES refuses a whole message for any other character in a tag.
  for (const [{ tags = {} }] of sending.mock.calls) expect(Object.values(tags).join('')).toMatch(/^[\w-]*$/);
});

it('lets the schedule finish a removal that was interrupted', async () => {
  const acme = site();
  const home = await acme.home();
  const { as, work, publish, refused } = watchedStack(home);
  await publish(acme.config);
  const add = async (text: string, more = {}) => {
    const content = () => Readable.from([Buffer.from(text)]);
    return (await uploadDocument(home, { type: 'note', keys: {}, name: 'note.txt', content, ...more }))
      .document;
  };
  const first = await add('right');
  const second = await add('wrong', { replaces: first });
  vi.spyOn(home.objects, 'delete').mockRejectedValueOnce(new Error('stopped'));
  await expect(removeDocument(as('ArchivistPolicy'), second)).rejects.toThrow('stopped');
  await work();
  expect((await searchArchive(home, 'all')).documents).toMatchObject([{ id: first.id }]);
  expect(refused()).toEqual([]);
});

it('notices each kind of call that a role does not allow', async () => {
  const { as, refused } = watchedStack(await site().home());
  await as('Split').objects.head('originals/1');
  await as('Split').objects.head('work/1', { version: 'first' });
  await as('Split').queues.distribute.send([]);
  await as('Split').secrets.get('PIN');
  await as('Distribute').files('other').delete('1');
  const mail = { id: '1', from: 'ann@other.example', recipients: ['bob@b.example'], raw: Buffer.from('') };
  await as('Distribute').mailer().send(mail);
  await as('UploaderPolicy').table.get({ partition: 'jobs', sort: '1' });
  expect(refused()).toEqual([
    'Split: s3:GetObject on Bucket/originals/',
    'Split: s3:GetObjectVersion on Bucket/work/',
    'Split: s3:ListBucketVersions on Bucket',
    'Split: sqs:SendMessage on DistributeQueue',
    'Split: ssm:GetParameter on parameter/fanfold/Ours/PIN',
    'Distribute: s3:DeleteObject on other/1',
    'Distribute: ses:SendRawEmail on identity/ann@other.example',
    'Distribute: ses:SendRawEmail on configuration-set/MailEventsConfigurationSet',
    'UploaderPolicy: dynamodb:GetItem on Table',
  ]);
});
