import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { ingestStage } from '../../../functions/ingest/stage.ts';
import { attemptStage } from '../../../functions/stage.ts';
import { submitSpool } from '../../../index.ts';
import { bucketStore } from '../../../shared/ports/aws/bucket-store.ts';
import { s3Client } from '../../../shared/ports/aws/s3-client.ts';
import { S3Store } from '../../../shared/ports/aws/s3-store.ts';
import { afp, document, includeOverlay, overlay, page } from '../../input/afp/afp-writer.ts';
import { site } from '../../support/site.ts';
import { answer, standIn } from './stand-in.ts';

const refuse = (code: string, words: string) =>
  standIn(answer(403, `<Error><Code>${code}</Code><Message>${words}</Message></Error>`));

it('names the right and the object that S3 refuses', async () => {
  await refuse('AccessDenied', 'Access Denied');
  const store = new S3Store(s3Client(), 'ours');
  await expect(store.head('a', { version: '1' })).rejects.toThrow('s3:GetObjectVersion on s3://ours/a');
  await expect(text(store.read('a'))).rejects.toThrow(/s3:GetObject on s3:..ours.a .*Access Denied/);
  await expect(store.put('a', Buffer.from(''))).rejects.toThrow('s3:PutObject on s3://ours/a');
  await expect(store.delete('a')).rejects.toThrow('s3:DeleteObject on s3://ours/a');
  await expect(text(store.list('a'))).rejects.toThrow('s3:ListBucket on s3://ours');
});

it('does not take a wrong key for a missing right', async () => {
  await refuse('InvalidAccessKeyId', 'No such key id');
  await expect(new S3Store(s3Client(), 'ours').delete('a')).rejects.toThrow(/^No such key id$/);
});

it('fails a job on the fifth refusal, and says which right it lacks', async () => {
  await refuse('AccessDenied', 'Access Denied');
  const reports = [{ name: 'any', input: { resources: 'afp' }, deliver: [{ file: { path: 'out/' } }] }];
  const acme = site({ reports }, { 'afp/O1TERMS': afp(overlay()) });
  await acme.publish();
  const real = await acme.home();
  const objects = new Proxy(real.objects, {
    get: (target, name) =>
      name === 'read'
        ? (key: string, options) =>
            (key.startsWith('assets/') ? bucketStore('ours') : target).read(key, options)
        : Reflect.get(target, name).bind(target),
  });
  const id = await submitSpool(real, { name: 'A', bytes: afp(document(page(includeOverlay('O1TERMS')))) });
  const [received] = await real.queues.ingest.receive(1, 60);
  const attempt = (number: number) =>
    attemptStage(ingestStage, JSON.parse(received!.body), number, {
      home: { ...real, objects },
      notify() {},
    });
  expect([(await attempt(4)).finished, (await attempt(5)).finished]).toEqual([false, true]);
  expect(await acme.job(id)).toMatchObject({
    state: 'failed',
    reason: expect.stringContaining('s3:GetObject on s3://ours/assets/'),
  });
});
