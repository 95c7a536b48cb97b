import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { s3Client } from '../../../shared/ports/aws/s3-client.ts';
import { S3Store } from '../../../shared/ports/aws/s3-store.ts';
import { type Answer, answer, dropConnection, standIn } from './stand-in.ts';

const WRITER = 'x-amz-meta-fanfold-writer';
const fault = (status: number, code: string) => answer(status, `<Error><Code>${code}</Code></Error>`);
const taken = fault(412, 'PreconditionFailed');
const begun = answer(
  200,
  '<InitiateMultipartUploadResult><UploadId>u</UploadId></InitiateMultipartUploadResult>',
);
const smallParts = () => new S3Store(s3Client(), 'bucket', '', { upload: 4, copy: 4 });
const putOnce = (content = 'x') => smallParts().put('key', Buffer.from(content), { ifAbsent: true });

describe('the S3 store', () => {
  it('asks again when two conditional writes collide', async () => {
    const { seen } = await standIn(fault(409, 'ConditionalRequestConflict'), taken);
    expect(await putOnce()).toEqual({ written: false });
    expect(seen.map(({ headers }) => headers['if-none-match'])).toEqual(['*', '*']);
  });

  it('knows its own object when the first answer was lost', async () => {
    await standIn(dropConnection, taken, (response, _, [first]) =>
      response.writeHead(200, { [WRITER]: first!.headers[WRITER], 'x-amz-version-id': 'v1' }).end(),
    );
    expect(await putOnce()).toEqual({ written: true, version: 'v1' });
  });

  it("does not take a rival's object for its own", async () => {
    await standIn(dropConnection, taken, answer(200, '', { [WRITER]: 'rival' }));
    expect(await putOnce()).toEqual({ written: false });
  });

  it('sets the condition on the last step of a long upload, and clears the parts when it loses', async () => {
    const part = answer(200, '', { etag: '"p"' });
    const { seen } = await standIn(begun, part, part, taken, answer(204));
    expect(await putOnce('12345')).toEqual({ written: false });
    expect(seen.map(({ method }) => method)).toEqual(['POST', 'PUT', 'PUT', 'POST', 'DELETE']);
    expect(seen[3]!.headers['if-none-match']).toBe('*');
  });

  it('reads a stream only a few parts ahead of S3', async () => {
    let stored = 0;
    let furthestAhead = 0;
    await standIn(begun, (response, { method }) => {
      if (method === 'PUT') stored++;
      response.end(method === 'PUT' ? '' : '<CompleteMultipartUploadResult/>');
    });
    async function* parts() {
      for (let part = 0; part < 40; part++) {
        furthestAhead = Math.max(furthestAhead, part - stored);
        yield Buffer.from('1234');
      }
    }
    await smallParts().put('key', parts());
    expect(stored).toBe(40);
    expect(furthestAhead).toBeLessThanOrEqual(4);
  });

  it('copies an object past 5 GB in ranges that cover it', async () => {
    const size = 6 * 2 ** 30 + 1;
    const { seen } = await standIn(
      answer(200, '', { 'content-length': size, etag: '"whole"' }),
      begun,
      answer(200, '<CopyPartResult><ETag>"p"</ETag></CopyPartResult>'),
    );
    await new S3Store(s3Client(), 'bucket').copy('a b+c', 'to', { version: 'v+1' });
    const copies = seen.filter(({ method }) => method === 'PUT').map(({ headers }) => headers);
    const ranges = copies
      .map((headers) => String(headers['x-amz-copy-source-range']).match(/\d+/g)!.map(Number))
      .sort(([a], [b]) => a! - b!);
    expect([...ranges.map(([start]) => start), size]).toEqual([0, ...ranges.map(([, end]) => end! + 1)]);
    expect(ranges.length).toBeGreaterThan(1);
    expect(copies[0]!['x-amz-copy-source']).toBe('bucket/a%20b%2Bc?versionId=v%2B1');
  });

  it('goes on from where a download broke, in the same content', async () => {
    const half: Answer = (response) => {
      response.writeHead(200, { 'content-length': 10, etag: '"one"' }).write('01234');
      setTimeout(() => response.destroy(), 200);
    };
    const { seen } = await standIn(half, answer(206, '56789'));
    expect(await text(smallParts().read('key'))).toBe('0123456789');
    expect(seen[1]!.headers).toMatchObject({ range: 'bytes=5-', 'if-match': '"one"' });
  });

  it('does not take a refusal for a missing object', async () => {
    await standIn(fault(403, 'AccessDenied'));
    await expect(smallParts().head('key')).rejects.toMatchObject({ $metadata: { httpStatusCode: 403 } });
    await expect(text(smallParts().read('key'))).rejects.toMatchObject({ name: 'AccessDenied' });
  });
});
