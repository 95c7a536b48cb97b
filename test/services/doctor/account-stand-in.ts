import { QUEUE_NAMES } from '../../../shared/ports/queue.ts';
import { answer, queryFault, type Seen, standIn } from '../../ports/aws/stand-in.ts';

/** An account that is ready for the default stack. */
const READY = {
  outputs: [] as [description: string, value: string][],
  perDay: 50_000,
  perSecond: 14,
  sent: 0,
  enabled: true,
  identities: { 'acme.example': 'Success' } as Record<string, string>,
  functions: 1000,
  widths: [25, 25, 25, 4, 25],
  parameters: [{ Name: '/fanfold/Ours/PDF', Type: 'SecureString', KeyId: 'alias/aws/ssm' }] as object[],
  refusal: undefined as 'denied' | 'not implemented' | 'empty' | undefined,
};
export type AccountState = typeof READY;

const tags = (values: object) =>
  Object.entries(values)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('');

function actionOf({ url, headers, body }: Seen) {
  const [, service] = /\/(\w+)\/aws4_request/.exec(headers.authorization!)!;
  const ofLambda = url.includes('account-settings') ? 'GetAccountSettings' : 'ListEventSourceMappings';
  const name = `${headers['x-amz-target'] ?? ''}`.split('.')[1] ?? new URLSearchParams(body).get('Action');
  return `${service}:${name ?? ofLambda}`;
}

/** SES, Lambda, Parameter Store, CloudFormation and an empty table, on loopback. Lists come in two pages. */
export async function standInAccount(changes: Partial<AccountState>) {
  const state = { ...READY, ...changes };
  const actions: string[] = [];
  const mapping = (account: string, at: number, MaximumConcurrency: number) => ({
    EventSourceArn: `arn:aws:sqs:us-east-1:${account}:${QUEUE_NAMES[at]}`,
    ScalingConfig: { MaximumConcurrency },
  });
  const answers: Record<string, (request: Seen) => object> = {
    'cloudformation:DescribeStacks': () => {
      const outputs = state.outputs.map(([Description, OutputValue]) =>
        tags({ member: tags({ Description, OutputValue }) }),
      );
      return { Stacks: tags({ member: tags({ Outputs: outputs.join('') }) }) };
    },
    'dynamodb:GetItem': () => ({}),
    'ses:GetSendQuota': () => ({
      Max24HourSend: state.perDay,
      MaxSendRate: state.perSecond,
      SentLast24Hours: state.sent,
    }),
    'ses:GetAccountSendingEnabled': () => ({ Enabled: state.enabled }),
    'ses:GetIdentityVerificationAttributes': ({ body }) => ({
      VerificationAttributes: [...new URLSearchParams(body).values()]
        .filter((key) => state.identities[key])
        .map((key) =>
          tags({ entry: tags({ key, value: tags({ VerificationStatus: state.identities[key] }) }) }),
        )
        .join(''),
    }),
    'lambda:GetAccountSettings': () => ({
      AccountLimit: { ConcurrentExecutions: 5000, UnreservedConcurrentExecutions: state.functions },
    }),
    'lambda:ListEventSourceMappings': ({ url }) =>
      url.includes('Marker')
        ? {
            EventSourceMappings: [
              ...state.widths.map((width, at) => mapping('123456789012', at, width)),
              mapping('999999999999', 0, 900),
            ],
          }
        : { EventSourceMappings: [], NextMarker: 'more' },
    'ssm:DescribeParameters': ({ body }) =>
      JSON.parse(body).NextToken ? { Parameters: state.parameters } : { Parameters: [], NextToken: 'more' },
  };
  await standIn((response, request, all) => {
    const action = actionOf(request);
    actions.push(action);
    const name = action.split(':')[1];
    const inXml = /^(ses|cloudformation):/.test(action);
    const fault = (status: number, code: string) =>
      inXml ? queryFault(status, code) : answer(status, { __type: code, message: code });
    const result = state.refusal ? {} : answers[action]!(request);
    const chosen = {
      denied: fault(403, inXml ? 'AccessDenied' : 'AccessDeniedException'),
      'not implemented': fault(501, 'InternalFailure'),
      empty: answer(
        200,
        inXml ? tags({ [`${name}Response`]: tags({ [`${name}Result`]: tags(result) }) }) : result,
      ),
    };
    chosen[state.refusal ?? 'empty'](response, request, all);
  });
  return { actions };
}
