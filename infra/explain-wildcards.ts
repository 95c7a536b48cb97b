import { Validations } from 'aws-cdk-lib';
import type { IConstruct } from 'constructs';

/** Tells cdk-nag, in the user's app too, why a policy made of the statements in access.ts has wildcards. */
export function explainWildcards(policy: IConstruct): void {
  Validations.of(policy).acknowledge({
    id: 'AwsSolutions-IAM5',
    reason:
      'Every action is named. A wildcard stands only for names that are not known before run time: ' +
      "the keys below one folder, the secrets below the stack's prefix, the account's SES identities, and a VPC's network interfaces. " +
      "The actions that read the account's quotas and settings take no resource.",
  });
}
