import { countOf } from '../../base/text/count-of.ts';
import type { SamplePages } from './read-sample.ts';
import type { FieldGuess, Study } from './study-pages.ts';

/** A sentence or two on each guess: for the draft's comments, the terminal and the console alike. */
export interface Explanations {
  readonly format: string;
  readonly title: string;
  readonly key: string;
  /** By field name. */
  readonly runnersUp: Readonly<Record<string, string>>;
  readonly email: string;
  readonly columns: string;
}

export const examplesOf = ({ examples }: FieldGuess): string =>
  examples.map((value) => (value.length > 30 ? `${value.slice(0, 29)}…` : value)).join(', ');

const caseFor = (field: FieldGuess): string =>
  `${field.name} (${examplesOf(field)}): ${field.asKey?.reasons.join('; ') || 'as chosen'}.`;

export function explainGuesses(sample: SamplePages, study: Study): Explanations {
  const { email, extract, runnersUp } = study;
  const columns = Object.keys(extract?.columns ?? {});
  return {
    format: sample.reasons.join(' ') || `Format ${sample.format}.`,
    title: explainTitle(study, sample.pages.length),
    key: explainKey(study, sample),
    runnersUp: Object.fromEntries(runnersUp.map((field) => [field.name, caseFor(field)])),
    email: email
      ? `The field "${email.name}" holds addresses (${examplesOf(email)}). Nothing is mailed until you say so.`
      : 'No recipient’s address is printed. Look addresses up in a table to mail the documents.',
    columns: extract
      ? `${countOf(columns.length, 'detail column')}, for CSV and Excel: ${columns.join(', ')}.`
      : 'No lines stand in columns.',
  };
}

function explainTitle({ titles: [title, ...others], banners }: Study, pages: number): string {
  if (banners) return 'The first page is a banner without the title, so spools are known by their file name.';
  if (!title) return 'No heading repeats from page to page, so spools are known by their file name.';
  const also = others.length > 0 ? ` Runners-up: ${others.map(({ text }) => `"${text}"`).join(', ')}.` : '';
  return `"${title.text}" stands on ${title.pages} of ${countOf(pages, 'page')}.${also}`;
}

function explainKey({ key, fields }: Study, { input }: SamplePages): string {
  if (!key && input.element) return `Nothing looks like a key, so each ${input.element} is a document.`;
  if (!key) return 'No key was chosen, so the spool stays one document.';
  const passed = fields.filter((field) => field !== key && /date|amount/.test(field.kind)).slice(0, 4);
  const not = passed.map(({ name, kind }) => `${name} (${kind})`).join(', ');
  return `${caseFor(key)}${not && ` Passed over: ${not}.`}`;
}
