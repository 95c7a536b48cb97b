import { type Duration, type RemovalPolicy, Size, Stack, Validations } from 'aws-cdk-lib';
import { type PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Function as LambdaFunction, type Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, type RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Construct } from 'constructs';
import type { Alarms } from './alarms.ts';
import { explainWildcards } from './explain-wildcards.ts';
import { functionCode } from './function-code.ts';

/** What all of one pipeline's functions have in common. */
interface FunctionDefaults {
  readonly runtime: Runtime;
  readonly logRetention: RetentionDays;
  readonly removalPolicy: RemovalPolicy;
  readonly alarms: Alarms;
  /** The config folder that has the hook module. Any function that fills in a template may call it. */
  readonly hooks?: string | undefined;
}

export interface PipelineFunctionProps extends FunctionDefaults {
  /** The folder under functions/ that holds the handler. */
  readonly bundle: string;
  readonly timeout: Duration;
  readonly memoryMiB: number;
  readonly diskGiB?: number;
}

/** A function with its own log group and alarms, and a role that may do nothing but log. */
export class PipelineFunction extends Construct {
  readonly function: LambdaFunction;

  constructor(scope: Construct, id: string, props: PipelineFunctionProps) {
    super(scope, id);
    const { alarms, bundle, removalPolicy } = props;
    const logGroup = new LogGroup(this, 'Logs', { retention: props.logRetention, removalPolicy });
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);
    explainWildcards(role);
    this.function = new LambdaFunction(this, 'Function', {
      description: `Fanfold: ${bundle}`,
      code: functionCode(this, bundle, props.hooks),
      handler: 'index.handler',
      runtime: props.runtime,
      architecture: Architecture.ARM_64,
      timeout: props.timeout,
      memorySize: props.memoryMiB,
      ephemeralStorageSize: props.diskGiB === undefined ? undefined : Size.gibibytes(props.diskGiB),
      environment: alarms.metricsEnvironment,
      role,
      logGroup,
    });
    Validations.of(this.function).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The runtime is a setting, so that updating the CDK never moves the functions to another Node.',
    });
    alarms.onAny(
      `${id}Crashes`,
      this.function.metricErrors(),
      `The ${bundle} function crashed, or ran out of time or memory. See its log group.`,
    );
    alarms.onAny(
      `${id}Throttles`,
      this.function.metricThrottles(),
      `Lambda had no room to run the ${bundle} function. See what to change with: fanfold doctor --stack ${Stack.of(this).stackName}`,
    );
    alarms.onAny(
      `${id}Loop`,
      this.function.metric('RecursiveInvocationsDropped', { statistic: 'Sum' }),
      `Lambda stopped the ${bundle} function because it seemed to be calling itself.`,
    );
  }

  allow(...access: PolicyStatement[][]): void {
    for (const statement of access.flat()) this.function.addToRolePolicy(statement);
  }
}
