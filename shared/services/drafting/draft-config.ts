import type { InputSettings } from '../../input/reading/input-settings.ts';
import { addReport, newSettings, reportNames } from './add-report.ts';
import { type Explanations, explainGuesses } from './explain-guesses.ts';
import { wordsOf } from './label-words.ts';
import { readSample, type SampleSource } from './read-sample.ts';
import { type Study, studyPages } from './study-pages.ts';
import { writeReport } from './write-report.ts';

export interface DraftOptions {
  readonly input?: InputSettings | undefined;
  /** The report's name. Default: from its title. */
  readonly name?: string | undefined;
  /** The field to split by, or `none`, in place of the best guess. */
  readonly key?: string | undefined;
  /** A fanfold.yaml to add the report to. */
  readonly addTo?: string | undefined;
}

export interface Draft extends Study {
  readonly name: string;
  readonly format: string;
  readonly encoding: string;
  readonly pagesStudied: number;
  readonly why: Explanations;
  /** The whole of fanfold.yaml. */
  readonly settings: string;
}

/** Studies a spool's first pages, and writes a report that files each document and mails nobody. */
export async function draftConfig(source: SampleSource, options: DraftOptions = {}): Promise<Draft> {
  const { input = {}, key, addTo } = options;
  const sample = await readSample(source, input);
  const study = studyPages(sample.pages, key);
  const why = explainGuesses(sample, study);
  const stem = source.name.replace(/(\.[A-Za-z]\w*)+$/, '');
  // Digits at the end of a name are mostly a date or a serial number.
  const filePrefix = stem.replace(/[-_. \d]+$/, '') || stem;
  const name = options.name ?? freeName(study.titles[0]?.text ?? filePrefix, reportNames(addTo ?? ''));
  const report = writeReport({ name, filePrefix, sample, study, why });
  return {
    ...study,
    name,
    format: sample.format,
    encoding: sample.encoding,
    pagesStudied: sample.pages.length,
    why,
    settings: addTo === undefined ? newSettings(report, source.name) : addReport(addTo, report),
  };
}

function freeName(title: string, taken: readonly string[]): string {
  const base = wordsOf(title).split(' ').slice(0, 4).join('-').slice(0, 60) || 'report';
  let name = base;
  for (let suffix = 2; taken.includes(name); suffix++) name = `${base}-${suffix}`;
  return name;
}
