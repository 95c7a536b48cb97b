import type { Remedy } from '../../shared/base/faults/reason-codes.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { isKnownEncoding } from '../../shared/input/reading/encodings/encoding-names.ts';
import { rangesOf } from '../../shared/page/model/page-ranges.ts';
import type { OpenJob } from '../../shared/services/status/describe-job.ts';
import type { DocumentView } from '../../shared/services/status/document-view.ts';
import { fittingRemedies } from '../../shared/services/status/fitting-remedies.ts';
import { commandName } from '../options/command-name.ts';
import { shellWord } from '../options/shell-word.ts';
import type { Trouble } from './troubles.ts';

/** All that a command for one trouble depends on. */
export interface Situation extends Trouble {
  readonly job: Omit<OpenJob, 'documents'>;
  /** `--data DIR` or `--stack NAME`. */
  readonly home: string;
  /** Whether `release` publishes the corrected config folder by itself. */
  readonly publishesItself: boolean;
  /** The pauses that keep this job waiting. `undefined` is the intake's. */
  readonly pausedReports: readonly (string | undefined)[];
}

export interface Step {
  /** What the command is for, or what comes first. */
  readonly lead: string;
  /** A word in capitals is for the reader to replace. */
  readonly command: string;
}

const MOST_RANGES = 5;

/** Each remedy as commands that can be pasted. */
export const REMEDY_COMMANDS: Readonly<Record<Remedy, (at: Situation) => Step[]>> = {
  'add-row': (at) => [
    {
      lead: `Add the ${at.count > 1 ? 'rows' : 'row'} to ${at.details?.file ?? 'the table'}, ${then(at)}`,
      command: onAll(at, 'release'),
    },
  ],
  'edit-table': (at) => [
    {
      lead: `${at.details?.file ? `Correct ${at.details.file}` : 'Correct the table, if the value comes from one'}, ${then(at)}`,
      command: onAll(at, 'release'),
    },
  ],
  'change-rules': (at) => [
    {
      lead: `${whatToChange(at)}, ${then(at)}`,
      command: onAll(at, 'release', at.documents.length > 0 ? '--current' : ''),
    },
  ],
  inspect,
  release: (at) => [
    {
      lead:
        at.code === 'hook-failed'
          ? 'To try the same hooks.ts again'
          : 'To send it, once nothing is in the way',
      command: onAll(at, 'release'),
    },
  ],
  readdress,
  'confirm-pages': (at) =>
    onFirst(at, 'release', '--force', (name) => `If you have seen that all pages of ${name} are its own`),
  'mark-arrived': (at) =>
    onFirst(at, 'release', '--uncertain arrived', (name) => `If you find that ${name} arrived`),
  'send-again': (at) =>
    onFirst(at, 'release', '--uncertain resend', (name) => `If you find that ${name} did not arrive`),
  'send-duplicate': (at) => [{ lead: 'To send it a second time', command: onAll(at, 'release') }],
  'upload-again': ({ home, job: { wouldRepeat } }) => [
    {
      lead: wouldRepeat
        ? `To hand in a corrected spool, leave out what has gone out or is on its way, or ${countOf(wouldRepeat, 'document')} will be sent again`
        : 'To hand in a corrected spool',
      command: line('upload FILE --wait', home),
    },
  ],
  publish: (at) => [
    { lead: 'To publish a config folder and go on', command: onAll(at, 'release', '--config DIR') },
  ],
  resume: ({ pausedReports, home }) =>
    pausedReports.map((report) => ({
      lead: 'To end the pause',
      command: report === undefined ? line('resume', home) : line('resume', home, positional(report)),
    })),
  cancel: (at) => [{ lead: 'To send it to nobody, for good', command: onAll(at, 'cancel') }],
};

const line = (...parts: string[]): string => [commandName(), ...parts].filter(Boolean).join(' ');
const positional = (text: string): string => `${text.startsWith('-') ? '-- ' : ''}${shellWord(text)}`;
const then = ({ publishesItself }: Situation): string => (publishesItself ? 'then' : 'publish, then');

/** Hooks are code, which publishing does not bring to a process that is running. */
function whatToChange({ code, home }: Situation): string {
  const load = home.startsWith('--stack') ? 'deploy the stack with it' : 'restart serve if it is running';
  if (code === 'hook-failed') return `Correct hooks.ts, ${load}`;
  return code === 'hook-version-differs' ? `To use today's hooks.ts, ${load}` : 'Change the rules';
}

const nameOf = ({ key, number }: DocumentView): string => key || `document ${number}`;

/** Keys may repeat, so the number decides. The key is there for the reader, if a terminal can show it. */
function selector(documents: readonly DocumentView[]): string[] {
  const key = documents.length === 1 ? documents[0]?.key : undefined;
  const numbers = documents.map(({ number }) => `--document ${number}`);
  return key && !/\p{C}/u.test(key) ? [`--key ${shellWord(key)}`, ...numbers] : numbers;
}

function onDocuments(
  at: Situation,
  operation: string,
  documents: readonly DocumentView[],
  more: string,
): string {
  const delivery = at.delivery === undefined ? '' : `--delivery ${shellWord(at.delivery)}`;
  return line(operation, at.job.id, ...selector(documents), delivery, more, at.home);
}

function onAll(at: Situation, operation: string, more = ''): string {
  return onDocuments(at, operation, isWholeJob(at) ? [] : at.documents, more);
}

/** Too many to name, and nothing else has stopped. */
function isWholeJob({ job, count, documents }: Situation): boolean {
  return count > documents.length && count === job.documentCounts.held + job.documentCounts.failed;
}

/** What a person must judge is offered for one document at a time. */
function onFirst(at: Situation, operation: string, more: string, lead: (name: string) => string): Step[] {
  return at.documents
    .slice(0, 1)
    .map((first) => ({ lead: lead(nameOf(first)), command: onDocuments(at, operation, [first], more) }));
}

/** What the commands cover, where that is not plain. */
export function scopeOf(at: Situation): string {
  const { count, documents } = at;
  const some = count > documents.length && !isWholeJob(at) ? `the first ${documents.length} of ` : '';
  return count > 1 ? `${some}${countOf(count, 'document')}` : documents.map(nameOf).join();
}

function readdress(at: Situation): Step[] {
  const addressed = (at.documents[0]?.deliveries ?? []).filter(
    (one) =>
      one.code === at.code &&
      fittingRemedies(one).includes('readdress') &&
      one.name === (at.delivery ?? one.name),
  );
  return addressed.flatMap(({ name, channel }) =>
    onFirst(
      { ...at, delivery: name },
      'readdress',
      channel === 'fax' ? '--to NUMBER' : '--to ADDRESS',
      (document) => `To send ${document} elsewhere, this once (delivery "${name}")`,
    ),
  );
}

function inspect({ job: { original, input }, documents: [first] }: Situation): Step[] {
  if (!original) return [];
  const ranges = rangesOf(first?.pages ?? []).slice(0, MOST_RANGES);
  const options = [
    first ? `--pages ${ranges.map(([from, to]) => (from === to ? from : `${from}-${to}`)).join()}` : '',
    input ? `--format ${shellWord(input.format)}` : '',
    input && isKnownEncoding(input.encoding) ? `--encoding ${shellWord(input.encoding)}` : '',
  ];
  const location = shellWord(original.location);
  const command = original.location.startsWith('s3://')
    ? `aws s3 cp ${location} - | ${line('inspect -', ...options)}`
    : line('inspect', location, ...options);
  return [{ lead: `To see ${first ? `the pages of ${nameOf(first)}` : 'the spool'}`, command }];
}
