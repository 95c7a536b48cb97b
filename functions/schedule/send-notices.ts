import { SendFault } from '../../shared/base/faults/send-fault.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { shortId } from '../../shared/base/text/digest.ts';
import { parseAddressList } from '../../shared/delivery/channels/email/addresses.ts';
import type { Settings } from '../../shared/delivery/config/settings.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import { reasonOfJob } from '../../shared/delivery/jobs/record-reasons.ts';
import type { Home } from '../../shared/ports/home.ts';

const JOBS_A_NOTICE = 100;

/** Tells the operator, in one email, of the jobs that have come to need a person since the last one. */
export async function sendNotices(home: Home, settings: Settings): Promise<void> {
  const store = new JobStore(home.table);
  const news = await store.news(JOBS_A_NOTICE);
  const wanted: readonly string[] = settings.notify?.when ?? [];
  const jobs = news.filter((job) => wanted.includes(job.state) && job.noticed !== job.history.length);
  try {
    if (jobs.length > 0) await mail(home, settings, jobs);
  } catch (error) {
    // Only a passing fault is worth another try; the jobs stay in `status` either way.
    if (!(error instanceof SendFault) || error.outcome === 'transient') throw error;
    for (const job of news) await store.noticed(job);
    throw error;
  }
  for (const job of news) await store.noticed(job);
}

async function mail(
  home: Home,
  { sender = '', notify, smtp }: Settings,
  jobs: readonly JobRecord[],
): Promise<void> {
  const { default: MailComposer } = await import('nodemailer/lib/mail-composer');
  const [from] = parseAddressList(sender);
  const to = (notify?.to ?? []).flatMap(parseAddressList);
  const entries = jobs.map((job) => {
    const { reason, code } = reasonOfJob(job);
    return `${job.name}: ${job.state} (job ${job.id})\n${reason}\nCode: ${code}\n`;
  });
  const raw = await new MailComposer({
    from,
    to,
    subject: `Fanfold: ${countOf(jobs.length, 'job needs', 'jobs need')} attention`,
    text: `${entries.join('\n')}\nfanfold status JOB shows the details, and fanfold release JOB sets a job going again.\n`,
    headers: { 'Auto-Submitted': 'auto-generated' },
    newline: 'windows',
  })
    .compile()
    .build();
  const id = `notice-${shortId(jobs.map((job) => [job.id, job.history.length]))}`;
  await home
    .mailer(smtp)
    .send({ id, from: from?.address ?? '', recipients: to.map(({ address }) => address), raw });
}
