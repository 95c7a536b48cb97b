import { App, CfnOutput, Stack } from 'aws-cdk-lib';
import { Template } from 'aws-cdk-lib/assertions';
import { Construct } from 'constructs';
import { expect, it } from 'vitest';
import { Fanfold } from '../../infra/index.ts';
import { findPipelines } from '../../shared/ports/aws/find-pipelines.ts';

const stack = new Stack(new App({ context: { 'aws:cdk:disable-asset-staging': true } }), 'Ours');
new Fanfold(new Construct(stack, 'month-end'), 'Billing');
new Fanfold(stack, 'Default');
new CfnOutput(new Construct(stack, 'Site'), 'BUCKET', { value: 'www' });

const fromAws = Object.entries(Template.fromStack(stack).findOutputs('*')).map(
  ([OutputKey, { Value, Description }]) => ({
    OutputKey,
    Description,
    OutputValue: typeof Value === 'string' ? Value : JSON.stringify(Value),
  }),
);
const fromLocalStack = fromAws.map(({ Description, ...output }) => output);

it.each(['month-end/Billing', 'Default'])('finds the same settings of %s without descriptions', (path) => {
  const [described, bare] = [fromAws, fromLocalStack].map((outputs) => {
    const pipelines = findPipelines(outputs);
    expect(pipelines).toHaveLength(2);
    return pipelines.find((one) => one.isAt(path))!.settings;
  });
  expect(described).toHaveProperty('FANFOLD_FEEDBACK_DEAD_LETTERS');
  expect(bare).toEqual(described);
});

it('never mixes two pipelines whose keys differ only in their hash', () => {
  const outputs = ['abBUCKET0A1B2C3D', 'abBUCKET4E5F6A7B'].map((OutputKey) => ({
    OutputKey,
    OutputValue: 'x',
  }));
  expect(() => findPipelines(outputs)).toThrow(/named after "ab"/);
});
