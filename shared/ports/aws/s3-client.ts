import { S3Client, type S3ClientConfig } from '@aws-sdk/client-s3';
import { clientConfig } from './client-config.ts';
import { nameRefusedRight } from './name-refused-right.ts';

export function s3Client(config: S3ClientConfig = {}): S3Client {
  const client = new S3Client({
    ...clientConfig(),
    ...config,
    // An emulator's address has no subdomain for each bucket.
    forcePathStyle: Boolean(process.env.AWS_ENDPOINT_URL_S3 || process.env.AWS_ENDPOINT_URL),
    // A bucket that takes deliveries may be in another region.
    followRegionRedirects: true,
  });
  return nameRefusedRight(client);
}
