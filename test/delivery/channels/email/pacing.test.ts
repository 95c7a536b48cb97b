import { expect, it } from 'vitest';
import { distributeStage } from '../../../../functions/distribute/stage.ts';
import { attemptStage } from '../../../../functions/stage.ts';
import { submitSpool } from '../../../../index.ts';
import { planSending } from '../../../../infra/send-plan.ts';
import { SesMailer } from '../../../../shared/ports/aws/ses-mailer.ts';
import { answer, queryFault, standIn } from '../../../ports/aws/stand-in.ts';
import { site, statements } from '../../../support/site.ts';
import { mailing } from './mail-site.ts';

const accepted = answer(
  200,
  '<SendRawEmailResponse><SendRawEmailResult><MessageId>id-1</MessageId></SendRawEmailResult></SendRawEmailResponse>',
);
const cc = Array.from({ length: 49 }, (_, index) => `copy${index}@acme.example`);

// At the lowest send rate, a message to 50 keeps the next one waiting for 100 seconds.
it.each([
  ['the next message', accepted, ['A', 'B'], ['sent', 'queued']],
  ['a fallback', queryFault(400, 'MessageRejected'), ['A'], ['queued']],
])(
  'leaves %s unclaimed when its turn would come too near the deadline',
  async (_, reply, accounts, states) => {
    const { seen } = await standIn(reply);
    const acme = site(mailing({ cc }, { otherwise: { email: { to: 'office@acme.example' } } }));
    await acme.publish();
    const home = await acme.home();
    const job = await submitSpool(home, { name: 'STMT.txt', bytes: Buffer.from(statements(...accounts)) });
    const bodies: string[] = [];
    const send = async (more: readonly string[]) => void bodies.push(...more);
    await acme.work({ queues: { ...home.queues, distribute: { ...home.queues.distribute, send } } });

    const mailer = new SesMailer({
      recipientsPerSecond: planSending(1).workerRate,
      configurationSet: 'events',
    });
    const context = { home: { ...home, mailer: () => mailer }, deadline: Date.now() + 120_000, notify() {} };
    expect(await attemptStage(distributeStage, JSON.parse(bodies[0]!), 1, context)).toMatchObject({
      finished: false,
    });
    expect((await acme.job(job)).documents.map(({ deliveries }) => deliveries[0]!.state)).toEqual(states);
    expect(seen.map(({ body }) => Object.fromEntries(new URLSearchParams(body)))).toMatchObject([
      { ConfigurationSetName: 'events', 'Tags.member.1.Name': 'fanfold-job', 'Tags.member.1.Value': job },
    ]);
  },
);
