import { spell, type synthesise } from './synthesise.ts';

/** One question to IAM. The resource is spelt as `spell` does, less the front of its ARN. */
export interface Request {
  action: string;
  resource: string;
  context?: Record<string, string>;
}

type Stack = ReturnType<typeof synthesise>;

/** `principal` is a function, such as `Ingest`, or a managed policy, such as `OperatorPolicy`. */
export const statementsOf = ({ named }: Stack, principal: string) =>
  (principal.endsWith('Policy')
    ? named('IAM::ManagedPolicy', principal)
    : named('IAM::Policy', `${principal}Role`)
  ).PolicyDocument.Statement;

export const resourcesOf = ({ Resource }: { Resource: unknown }) =>
  [Resource].flat().map((one) => spell(one).replace(/^arn:.*:/, ''));

const isLike = (pattern: string, text: string) =>
  new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`, 's').test(text);

const OPERATORS: Record<string, (wanted: string, given: string) => boolean> = {
  StringLike: isLike,
  'ForAllValues:StringEquals': (wanted, given) => wanted === given,
};

function holds(condition: Record<string, object>, context: Record<string, string>) {
  return Object.entries(condition).every(([operator, keys]) => {
    const test = OPERATORS[operator];
    if (!test) throw new Error(`Teach test/infra/policies.ts the condition ${operator}.`);
    return Object.entries(keys).every(
      ([key, wanted]) => key in context && [wanted].flat().some((one) => test(one, context[key]!)),
    );
  });
}

/** What IAM would refuse the principal, each kind once. */
export function refusals(stack: Stack, principal: string, requests: Iterable<Request>) {
  const statements = statementsOf(stack, principal);
  const refused = new Set<string>();
  for (const { action, resource, context = {} } of requests) {
    const effects = statements
      .filter(
        (statement) =>
          [statement.Action].flat().includes(action) &&
          resourcesOf(statement).some((pattern) => isLike(pattern, resource)) &&
          holds(statement.Condition ?? {}, context),
      )
      .map(({ Effect }) => Effect);
    if (!effects.includes('Allow') || effects.includes('Deny'))
      refused.add(`${principal}: ${action} on ${resource.replace(/^(Bucket\/\w+\/).+/s, '$1')}`);
  }
  return [...refused];
}
