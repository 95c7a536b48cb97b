import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import {
  CreateConfigurationSetCommand,
  CreateConfigurationSetEventDestinationCommand,
  SESClient,
  VerifyDomainIdentityCommand,
} from '@aws-sdk/client-ses';
import { SES_EVENT_TYPES } from '../shared/delivery/feedback/ses-event.ts';
import { clientConfig } from '../shared/ports/aws/client-config.ts';
import { type CdkTarget, deploy } from './cdk.ts';
import { CONSOLE_URL_ID } from './localstack-settings.ts';

/** Those of the examples. LocalStack, like SES, sends only from verified identities. */
export const SENDER_DOMAINS: readonly string[] = ['acme.example', 'alderfinch.example'];

/** Deploys the stack, and does through SES's API what LocalStack's CloudFormation cannot. Safe to repeat. */
export async function deployToLocalStack(
  target: CdkTarget,
  context: { readonly stack: string } & Record<string, string>,
): Promise<void> {
  const set = `${context.stack}-mail`;
  await deploy(
    target,
    { ...context, mailConfigurationSet: set, localstackUrlId: CONSOLE_URL_ID },
    'change-set',
  );

  const config = {
    ...clientConfig(),
    endpoint: target.endpoint,
    region: 'us-east-1',
    credentials: { accessKeyId: 'test', secretAccessKey: 'test' },
  };
  const [stacks, ses] = [new CloudFormationClient(config), new SESClient(config)];
  const { Stacks } = await stacks.send(new DescribeStacksCommand({ StackName: context.stack }));
  const topic = Stacks?.[0]?.Outputs?.find(({ OutputKey }) => OutputKey?.includes('MailEventsTopicArn'));
  if (!topic) throw new Error(`The stack ${context.stack} names no topic for SES events.`);
  for (const Domain of SENDER_DOMAINS) await ses.send(new VerifyDomainIdentityCommand({ Domain }));
  await ses
    .send(new CreateConfigurationSetCommand({ ConfigurationSet: { Name: set } }))
    .catch(unlessItExists);
  const destination = new CreateConfigurationSetEventDestinationCommand({
    ConfigurationSetName: set,
    EventDestination: {
      Name: set,
      Enabled: true,
      MatchingEventTypes: [...SES_EVENT_TYPES],
      SNSDestination: { TopicARN: topic.OutputValue },
    },
  });
  await ses.send(destination).catch(unlessItExists);
}

function unlessItExists(error: Error): void {
  if (!error.name.includes('AlreadyExists')) throw error;
}
