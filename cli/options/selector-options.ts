import { type Command, Option } from 'commander';
import { JOB_STATES, type JobState } from '../../shared/delivery/jobs/job-record.ts';
import type { DocumentSelector, JobSelector } from '../../shared/services/status/selector.ts';
import { parseTime, repeatable, wholeNumber } from './option-values.ts';

export interface SelectorOptions {
  readonly report?: string;
  readonly spool?: string;
  readonly state?: JobState;
  readonly since?: string;
  readonly until?: string;
  readonly key?: string[];
  readonly document?: number[];
  readonly delivery?: string;
}

export function addJobSelector(command: Command): Command {
  return command
    .option('--report <name>', 'only jobs of this report; * is any text')
    .option('--spool <name>', 'only jobs whose file has this name; * is any text')
    .addOption(new Option('--state <state>', 'only jobs in this state').choices(JOB_STATES))
    .option('--since <time>', 'only jobs since a day (2027-01-31, UTC) or for so long (2h, 7d)', parseTime)
    .option('--until <time>', 'only jobs up to then', parseTime);
}

export function addDocumentSelector(command: Command): Command {
  return command
    .option('--key <key>', 'only the documents with this key; repeatable', repeatable)
    .option(
      '--document <number>',
      'only the document with this number; repeatable',
      (text, earlier: number[] = []) => [...earlier, wholeNumber(text)],
    )
    .option('--delivery <name>', 'only the deliveries with this name or channel');
}

export function jobSelectorFrom({ report, spool, state, since, until }: SelectorOptions): JobSelector {
  return { report, spool, states: state && [state], since, until };
}

export function documentSelectorFrom({ key, document, delivery }: SelectorOptions): DocumentSelector {
  return { keys: key, documents: document, delivery };
}
