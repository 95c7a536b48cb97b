import type { Job, JobDocument, JobsChanged, Operation } from '../api/api-types.ts';
import { send } from '../api/request.ts';
import { capitalised, countOf } from '../ui/wording.ts';

/** Whole jobs, or some documents of one. */
export interface Target {
  readonly jobs: readonly Job[];
  readonly documents?: readonly JobDocument[];
}

/** The part of a target that an operation can do something for. */
export function narrowed({ name }: Operation, { jobs, documents }: Target): Target | undefined {
  const fits = ({ operations }: Job | JobDocument): boolean => operations.includes(name);
  const target = documents ? { jobs, documents: documents.filter(fits) } : { jobs: jobs.filter(fits) };
  return (target.documents ?? target.jobs).length > 0 ? target : undefined;
}

/** Answers with what was done, in words. Throws where nothing was. */
export async function operate(operation: Operation, target: Target, options: object = {}): Promise<string> {
  const body = {
    jobs: target.jobs.map(({ id }) => id),
    documents: target.documents?.map(({ number }) => number),
    everyDocument: operation.sends && !target.documents ? true : undefined,
    ...options,
  };
  const { jobs }: JobsChanged = await (await send('POST', operation.path, { body })).json();
  const whole = jobs.filter(({ wholeJob }) => wholeJob).length;
  const documents = jobs.reduce((sum, job) => sum + (job.documents ?? 0), 0);
  const changed = [
    whole > 0 && countOf(whole, 'job'),
    documents > 0 && countOf(documents, 'document'),
  ].filter(Boolean);
  const remarks = jobs.flatMap(({ name, refused, notes = [] }) => (refused ? `${name}: ${refused}` : notes));
  if (changed.length === 0) throw new Error(remarks.join(' ') || `There was nothing to ${operation.name}.`);
  return [capitalised(`${changed.join(' and ')} ${operation.pastTense}.`), ...remarks].join(' ');
}
