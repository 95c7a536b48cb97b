import type { ZosmfSettings } from '../../../shared/delivery/config/intake-settings.ts';
import type { Upload } from '../gateway.ts';
import { matchesAny } from '../matches-any.ts';
import { asAsaPages, hasMachineControl, underHeading, withRdws } from './job-output.ts';
import type { JesDataSet, JesJob, ZosmfClient } from './zosmf-client.ts';

export interface JobSpool extends Upload {
  /** Tells it from the job's other spools. */
  readonly part: string;
}

/** The spools that a job's selected output makes. Nothing is fetched until their bytes are read. */
export async function spoolsOf(
  job: JesJob,
  client: ZosmfClient,
  settings: ZosmfSettings,
): Promise<JobSpool[]> {
  const { ddNames = ['*'], outputClasses = ['*'], encoding } = settings;
  const selected = (await client.dataSets(job)).filter(
    (set) =>
      set['record-count'] !== 0 &&
      matchesAny(ddNames, set.ddname) &&
      matchesAny(outputClasses, set.class ?? ''),
  );
  const textOf = (set: JesDataSet): AsyncIterable<Buffer> =>
    client.records(job, set, encoding ? { fileEncoding: encoding } : {});
  const attributesWith = (own: Record<string, string | null | undefined>): Record<string, string> => {
    const all = {
      job: job.jobname,
      jobId: job.jobid,
      user: job.owner,
      jobClass: job.class,
      returnCode: job.retcode,
      ...own,
    };
    const present = Object.entries(all).filter((entry): entry is [string, string] => !!entry[1]);
    return { ...settings.attributes, ...Object.fromEntries(present) };
  };

  // Machine codes do not survive conversion to text, so such a data set goes alone, as it is.
  const joined = settings.spoolPer === 'job' ? selected.filter((set) => !hasMachineControl(set)) : [];
  const spools: JobSpool[] = selected
    .filter((set) => !joined.includes(set))
    .map((set) => ({
      part: `${set.id}`,
      name: `${job.jobname}.${job.jobid}.${set.id}.${set.ddname}.${hasMachineControl(set) ? 'bin' : 'txt'}`,
      attributes: attributesWith({ file: set.ddname, step: set.stepname, class: set.class }),
      bytes: hasMachineControl(set) ? withRdws(client.records(job, set, { mode: 'record' })) : textOf(set),
    }));
  if (joined.length === 0) return spools;

  async function* wholeJob(): AsyncIterable<Uint8Array> {
    for (const set of joined) yield* (settings.dataSetHeadings ? underHeading : asAsaPages)(set, textOf(set));
  }
  const whole = {
    part: `joined ${joined.map(({ id }) => id)}`,
    name: `${job.jobname}.${job.jobid}.txt`,
    attributes: attributesWith({ file: job.jobname }),
    bytes: wholeJob(),
  };
  return [whole, ...spools];
}
