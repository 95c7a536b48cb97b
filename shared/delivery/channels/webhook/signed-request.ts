import { createHmac } from 'node:crypto';
import type { Parcel } from '../channel.ts';
import type { Post } from '../network/post.ts';
import type { WebhookPlan } from './webhook-channel.ts';

/** A form of two parts, `fields` and `document`, signed together with its key and the time. */
export async function signedRequest(
  { fields, filename }: WebhookPlan,
  parcel: Parcel,
  secret: string,
): Promise<Pick<Post, 'headers' | 'size' | 'body'>> {
  // The same for each attempt, and yet no spool can know it.
  const boundary = createHmac('sha256', secret).update(`boundary ${parcel.id}`).digest('hex');
  const part = (disposition: string, type: string): string =>
    `--${boundary}\r\nContent-Disposition: form-data; ${disposition}\r\nContent-Type: ${type}\r\n\r\n`;
  const opening = Buffer.from(
    `${part('name="fields"', 'application/json')}${JSON.stringify(fields)}\r\n${part(`name="document"; filename="${filename}"`, parcel.contentType)}`,
  );
  const closing = Buffer.from(`\r\n--${boundary}--\r\n`);
  async function* body(): AsyncIterable<Uint8Array> {
    yield opening;
    yield* parcel.content();
    yield closing;
  }

  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', secret).update(`${parcel.id}.${timestamp}.`);
  for await (const chunk of body()) signature.update(chunk);
  return {
    headers: {
      'content-type': `multipart/form-data; boundary=${boundary}`,
      'idempotency-key': parcel.id,
      'fanfold-timestamp': timestamp,
      'fanfold-signature': `v1=${signature.digest('hex')}`,
    },
    size: opening.length + parcel.size + closing.length,
    body: body(),
  };
}
