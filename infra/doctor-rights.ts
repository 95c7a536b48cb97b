import { PolicyStatement } from 'aws-cdk-lib/aws-iam';

/**
 * What `fanfold doctor` asks of the account, in shared/ports/aws/aws-account.ts. These actions only read, none
 * gives a secret's value, and IAM cannot limit any of them to a resource.
 */
export function examineAccount(): PolicyStatement[] {
  const actions = [
    'lambda:GetAccountSettings',
    'lambda:ListEventSourceMappings',
    'ses:GetAccountSendingEnabled',
    'ses:GetIdentityVerificationAttributes',
    'ses:GetSendQuota',
    'ssm:DescribeParameters',
  ];
  return [new PolicyStatement({ actions, resources: ['*'] })];
}
