import { InvokeCommand, LambdaClient, ListFunctionsCommand } from '@aws-sdk/client-lambda';
import { PutObjectCommand } from '@aws-sdk/client-s3';
import PostalMime from 'postal-mime';
import { expect, vi } from 'vitest';
import { jobIdOf } from '../../shared/delivery/jobs/submit-spool.ts';
import { s3Client } from '../../shared/ports/aws/s3-client.ts';
import { describeJob } from '../../shared/services/status/describe-job.ts';
import { pdfPages } from '../support/read-pdf.ts';
import { scratch } from '../support/scratch.ts';
import { home, onStack, sentMail, settings } from './deployed-stack.ts';

export const lambda = new LambdaClient();

export async function publish(files: Record<string, string>) {
  expect(await onStack('publish', '--overwrite', '--config', scratch(files))).toMatchObject({ code: 0 });
}

/** What `aws s3 cp` does: one plain PutObject. */
export async function putSpool(name: string, Body: string | Uint8Array, Metadata?: Record<string, string>) {
  const key = `incoming/${name}`;
  const { VersionId: version } = await s3Client().send(
    new PutObjectCommand({ Bucket: settings.FANFOLD_BUCKET, Key: key, Body, Metadata }),
  );
  return { key, version, id: jobIdOf({ key, version }) };
}

export function ended(id: string, timeout = 90_000) {
  return vi.waitFor(
    async () => {
      const job = await describeJob(home, id, { audit: true });
      expect(job.state).not.toBe('processing');
      return job;
    },
    { timeout, interval: 500 },
  );
}

/** The deployed function whose name has this word, such as `Ingest`. */
export async function functionOf(word: string) {
  const { Functions } = await lambda.send(new ListFunctionsCommand());
  return Functions!.find(({ FunctionName }) => FunctionName!.includes(word))!;
}

/** Invokes the schedule function, as its timer does. */
export async function runScheduleNow() {
  const { FunctionName } = await functionOf('Schedule');
  const run = await lambda.send(new InvokeCommand({ FunctionName, Payload: '{}' }));
  expect([run.StatusCode, run.FunctionError]).toEqual([200, undefined]);
}

/** Returns a function that gives the mail sent from now on, by recipient, each with its one PDF's text. */
export function watchMail() {
  const before = sentMail().length;
  return async () => {
    const mails = sentMail()
      .slice(before)
      .map(async ({ recipients, raw }) => {
        const { subject, attachments } = await PostalMime.parse(raw);
        expect(attachments).toMatchObject([{ mimeType: 'application/pdf' }]);
        const pdf = Buffer.from(attachments[0]!.content as ArrayBuffer);
        return {
          to: recipients.join(),
          subject,
          name: attachments[0]!.filename,
          pdf,
          pages: await pdfPages(pdf),
        };
      });
    return (await Promise.all(mails)).sort((a, b) => a.to.localeCompare(b.to));
  };
}
