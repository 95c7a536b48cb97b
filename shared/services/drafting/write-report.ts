import { stringify } from 'yaml';
import { type Explanations, examplesOf } from './explain-guesses.ts';
import type { SamplePages } from './read-sample.ts';
import type { Study } from './study-pages.ts';

const COMMENT_WIDTH = 96;

const inline = (value: unknown): string =>
  stringify(value, { collectionStyle: 'flow', lineWidth: 0, blockQuote: false }).trimEnd();
const indent = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** Wrapped. The spool's own words stay inside the comment, whatever they hold. */
export function comment(text: string): string[] {
  const words = text.replace(/[\p{Cc}\s]+/gu, ' ').trim();
  return (words.match(new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?= |$)|\\S+`, 'g')) ?? []).map(
    (line) => `# ${line}`,
  );
}

export interface ReportDraft {
  readonly name: string;
  /** What the `file` attribute starts with. */
  readonly filePrefix: string;
  readonly sample: SamplePages;
  readonly study: Study;
  readonly why: Explanations;
}

/** One item of `reports`, with its comments, at the left margin. */
export function writeReport(draft: ReportDraft): string[] {
  const { name, filePrefix, sample, study, why } = draft;
  const title = study.banners ? undefined : study.titles[0];
  const { element: _, ...given } = sample.input;
  const match = title ? { text: title.text } : { file: `${filePrefix}*` };
  const body = [
    ...comment(why.title),
    `match: ${inline(sample.format === 'xml' ? { format: 'xml', ...match } : match)}`,
    ...comment(why.format),
    `input: ${inline({ ...given, format: sample.format })}`,
    ...fieldLines(study),
    ...splitLines(draft),
    ...extractLines(draft),
    ...deliverLines(draft),
  ];
  return [`- name: ${inline(name)}`, ...indent(body)];
}

function fieldLines({ fields }: Study): string[] {
  const lines = fields.map(
    (field) => `${field.name}: ${inline(field.settings)} ${comment(examplesOf(field))[0] ?? ''}`,
  );
  return lines.length > 0 ? ['fields:', ...indent(lines)] : [];
}

function splitLines({ sample, study: { key, banners = [] }, why }: ReportDraft): string[] {
  const split = {
    ...(sample.input.element && { element: sample.input.element }),
    ...(key && { by: key.name }),
    ...(key?.asKey?.continues && { blank: 'continue' }),
  };
  return [
    ...(banners.length > 0
      ? [
          '# Pages before the first key, taken for banners.',
          `exclude: ${inline(banners.map((when) => ({ when })))}`,
        ]
      : []),
    ...comment(key ? `Split by ${why.key}` : why.key),
    ...Object.values(why.runnersUp).flatMap((text) => comment(`Runner-up: ${text}`)),
    ...(split.blank ? ['# Pages without the key are numbered 2 and up, so they continue the document.'] : []),
    ...(Object.keys(split).length > 0 ? [`split: ${inline(split)}`] : []),
  ];
}

function extractLines({ study: { extract }, why }: ReportDraft): string[] {
  if (!extract) return [];
  const skip = extract.skip?.map(({ contains }) => `- ${inline(contains)}`) ?? [];
  const columns = Object.entries(extract.columns).map(([name, column]) => `${name}: ${inline(column)}`);
  return [
    ...comment(why.columns),
    'extract:',
    ...indent([...(skip.length > 0 ? ['skip:', ...indent(skip)] : []), 'columns:', ...indent(columns)]),
  ];
}

function deliverLines({ name, sample, study: { key, email }, why }: ReportDraft): string[] {
  const numbered = key ? key.asKey?.returns !== false : sample.input.element !== undefined;
  const parts = [...(key ? [`{{ ${key.name} }}`] : []), ...(numbered ? ['{{ document.number }}'] : [])];
  const folder = name.replace(/[^\p{L}\p{N}_-]+/gu, '-');
  const path = `${folder}/{{ job.id }}/${parts.join('-') || folder}.pdf`;
  const mail = {
    to: email ? `{{ ${email.name} }}` : 'someone@example.com',
    subject: `${folder} ${parts[0] ?? ''}`.trim(),
  };
  return [
    'deliver:',
    ...indent([
      '# One PDF for each document. Files are never overwritten, so each job has a folder.',
      `- file: ${inline({ path })}`,
      ...comment(why.email),
      '# To send mail, set "sender" at the top and take the # from the next line.',
      `# - email: ${inline(mail)}`,
    ]),
  ];
}
