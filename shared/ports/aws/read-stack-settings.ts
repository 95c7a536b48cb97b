import { CloudFormationClient, DescribeStacksCommand, type Stack } from '@aws-sdk/client-cloudformation';
import { messageOf } from '../../base/faults/message-of.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import { awsFault } from './aws-fault.ts';
import { clientConfig } from './client-config.ts';
import { findPipelines } from './find-pipelines.ts';
import type { StackSettings } from './stack-settings.ts';

const BAD_CREDENTIALS = /^(ExpiredToken|InvalidClientTokenId|SignatureDoesNotMatch|UnrecognizedClient)/;
const SIGN_IN = 'Set AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or sign in again.';

/** Reads a pipeline's settings from its stack's outputs. `address` is `STACK` or `STACK/PIPELINE`. */
export async function readStackSettings(address: string): Promise<StackSettings> {
  const [name = '', ...path] = address.startsWith('arn:') ? [address] : address.split('/');
  // CloudFormation takes an empty name to mean every stack.
  if (!name) throw new UsageError('--stack needs the name of a CloudFormation stack.');
  const stack = await describeStack(name);
  const pipelines = findPipelines(stack.Outputs ?? []);
  const [first, ...others] = pipelines;
  if (!first) {
    throw new UsageError(
      `The stack "${name}" (${stack.StackStatus}) has no Fanfold pipeline among its outputs. ` +
        'Check the name, and that its deployment finished.',
    );
  }
  const chosen =
    path.length > 0 ? pipelines.find((one) => one.isAt(path.join('/'))) : others.length === 0 && first;
  if (chosen) return chosen.settings;
  const choices = pipelines.map((one) => `--stack ${name}/${one.name}`);
  throw new UsageError(`Say which pipeline of the stack "${name}" you mean: ${choices.join(' or ')}.`);
}

async function describeStack(name: string): Promise<Stack> {
  const client = new CloudFormationClient({ ...clientConfig(), maxAttempts: 3 });
  const region = await client.config.region().catch((error: unknown) => {
    throw new UsageError(
      `No usable AWS region is set (${messageOf(error)}). Set AWS_REGION to the region of "${name}".`,
    );
  });
  const noSuchStack = new UsageError(
    `There is no stack "${name}" in ${region}. Check the name, AWS_REGION and AWS_PROFILE.`,
  );
  try {
    const [stack] = (await client.send(new DescribeStacksCommand({ StackName: name }))).Stacks ?? [];
    if (!stack) throw noSuchStack;
    return stack;
  } catch (error) {
    throw awsFault(error).name === 'ValidationError' ? noSuchStack : explain(error, name, region);
  } finally {
    client.destroy();
  }
}

function explain(error: unknown, stack: string, region: string): unknown {
  if (error instanceof UsageError) return error;
  const { name, status } = awsFault(error);
  const cause = messageOf(error);
  if (/^(Credentials|Token)ProviderError$/.test(name)) {
    return new UsageError(`No AWS credentials were found (${cause}). ${SIGN_IN}`);
  }
  if (BAD_CREDENTIALS.test(name)) return new UsageError(`AWS refused the credentials (${cause}). ${SIGN_IN}`);
  if (name.startsWith('AccessDenied')) {
    return new UsageError(
      `These credentials may not read the stack "${stack}" (${cause}). ` +
        "Check the name, and attach the stack's operator or uploader policy.",
    );
  }
  if (status !== undefined) return error;
  const place = process.env.AWS_ENDPOINT_URL ?? `AWS in ${region}`;
  return new Error(`Cannot reach ${place}: ${cause}. Check the network, AWS_REGION and AWS_ENDPOINT_URL.`, {
    cause: error,
  });
}
