import { devNull } from 'node:os';
import { describe, expect, it, vi } from 'vitest';
import { openStackHome } from '../../../shared/ports/aws/stack-home.ts';
import { answer, queryFault, standIn } from './stand-in.ts';

/** A stack with an output of its owner's, and these pipelines, each with a bucket named after it. */
function stackWith(...pipelines: string[]) {
  const outputs = [['Our web site', 'www'], ...pipelines.map((name) => [`FANFOLD_BUCKET of ${name}`, name])]
    .map(
      ([about, value]) =>
        `<member><Description>${about}</Description><OutputValue>${value}</OutputValue></member>`,
    )
    .join('');
  return answer(
    200,
    `<DescribeStacksResponse><DescribeStacksResult><Stacks><member><StackStatus>CREATE_COMPLETE</StackStatus>
    <Outputs>${outputs}</Outputs></member></Stacks></DescribeStacksResult></DescribeStacksResponse>`,
  );
}

const usageError = (words: RegExp) => ({ name: 'UsageError', message: expect.stringMatching(words) });

function unset(...names: string[]) {
  for (const name of names) vi.stubEnv(name, undefined);
  for (const name of ['AWS_CONFIG_FILE', 'AWS_SHARED_CREDENTIALS_FILE']) vi.stubEnv(name, devNull);
}

describe('--stack', () => {
  it("finds the pipeline among a stack's other outputs", async () => {
    await standIn(stackWith('billing'));
    const home = await openStackHome('Ours');
    expect(home.files().locate('a.pdf')).toBe('s3://billing/files/a.pdf');
    expect(() => home.files('other')).toThrow(/"other".*fileBuckets/);
  });

  it('asks which of several pipelines is meant', async () => {
    await standIn(stackWith('billing', 'payroll'));
    await expect(openStackHome('Ours')).rejects.toMatchObject(usageError(/Ours\/billing or .*Ours\/payroll/));
    expect((await openStackHome('Ours/payroll')).objects.locate('a')).toBe('s3://payroll/a');
  });

  it.each([
    [/no stack "Ours" in us-east-1/, queryFault(400, 'ValidationError')],
    [/no Fanfold pipeline/, stackWith()],
    [/refused the credentials/, queryFault(403, 'ExpiredToken')],
    [/operator or uploader policy/, queryFault(403, 'AccessDenied')],
  ])('says %s', async (words, reply) => {
    await standIn(reply);
    await expect(openStackHome('Ours')).rejects.toMatchObject(usageError(words));
  });

  it('says that no region is set', async () => {
    await standIn(stackWith('billing'));
    unset('AWS_REGION');
    await expect(openStackHome('Ours')).rejects.toMatchObject(usageError(/Set AWS_REGION/));
  });

  it('says that there are no credentials', async () => {
    await standIn(stackWith('billing'));
    unset('AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY');
    await expect(openStackHome('Ours')).rejects.toMatchObject(usageError(/No AWS credentials/));
  });

  it('names an endpoint that does not answer', async () => {
    (await standIn(stackWith())).close();
    await expect(openStackHome('Ours')).rejects.toThrow(`Cannot reach ${process.env.AWS_ENDPOINT_URL}`);
  });
});
