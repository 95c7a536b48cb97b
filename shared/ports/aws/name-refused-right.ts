import type { S3Client } from '@aws-sdk/client-s3';
import { awsFault } from './aws-fault.ts';

const FORBIDDEN = 403;

interface Input {
  readonly Bucket?: string;
  readonly Key?: string;
  readonly VersionId?: string;
  readonly CopySource?: string;
}

/**
 * Other services say which right was missing, and on what. S3 answers a HEAD without any words, and a request
 * to another account's bucket with "Access Denied" alone.
 */
export function nameRefusedRight(client: S3Client): S3Client {
  client.middlewareStack.add(
    (next, { commandName = '' }) =>
      (request) =>
        next(request).catch((error: Error) => {
          const { name, status } = awsFault(error);
          const isHead = commandName === 'HeadObjectCommand';
          if (status !== FORBIDDEN || !(isHead || name === 'AccessDenied')) throw error;
          // A HEAD with wrong credentials looks the same.
          const cause = isHead ? 'it lacks that right, or its credentials are wrong' : error.message;
          const message = `S3 refused the caller ${rightFor(commandName, request.input as Input)}: ${cause}`;
          throw Object.assign(error, { name: 'AccessDenied', message });
        }),
    { step: 'initialize', name: 'nameRefusedRight' },
  );
  return client;
}

function rightFor(command: string, { Bucket, Key = '', VersionId, CopySource }: Input): string {
  const [object, version] = [`s3://${Bucket}/${Key}`, VersionId ? 'Version' : ''];
  if (command.startsWith('List')) return `s3:ListBucket on s3://${Bucket}`;
  if (command.startsWith('Delete')) return `s3:DeleteObject${version} on ${object}`;
  if (command.startsWith('Abort')) return `s3:AbortMultipartUpload on ${object}`;
  if (/^(Get|Head)/.test(command))
    return `s3:GetObject${version} on ${object} (or, if that is missing, s3:ListBucket)`;
  return `s3:PutObject on ${object}${CopySource ? ` (or reading s3://${CopySource})` : ''}`;
}
