import { expect, it, onTestFinished, vi } from 'vitest';
import { emulatorVariables } from '../../../localstack/emulator-environment.ts';
import { S3Signer } from '../../../shared/ports/aws/s3-signer.ts';

// The emulator checks no signature, so this looks at what is signed. Signing sends nothing.
it("signs an upload's size, and no checksum of a body that it has not seen", async () => {
  for (const [name, value] of Object.entries(emulatorVariables('http://127.0.0.1:1')))
    vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { pathname, searchParams } = new URL(await new S3Signer('bucket').upload('transfers/1', 12));
  expect([pathname, searchParams.get('X-Amz-SignedHeaders')]).toEqual([
    '/bucket/transfers/1',
    'content-length;host',
  ]);
  expect([...searchParams.keys()].filter((name) => /checksum/i.test(name))).toEqual([]);
});
