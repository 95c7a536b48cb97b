import { InputError } from '../../base/faults/input-error.ts';
import { because, type Reason } from '../../base/faults/reason.ts';
import type { Attributes } from '../../base/settings/attributes.ts';
import type { InputSettings } from '../../input/reading/input-settings.ts';
import type { Spool } from '../../input/spool/read-spool.ts';
import type { Page } from '../../page/model/page.ts';
import type { Report } from './report.ts';

export interface Candidate {
  readonly attributes: Attributes;
  readonly size: number;
  open(input: InputSettings): Promise<Spool>;
}

export interface Choice {
  /** More than one only where a report says `continue`. */
  readonly reports: readonly Report[];
  /** Why there is none. */
  readonly unmatched?: Reason;
}

interface Reading {
  readonly firstPage: Page;
  readonly format: string;
  readonly count: number;
}

const MOST_MISMATCHES_SHOWN = 3;

/** The first report that matches; failing all, a fallback. Each sees the spool as its own `input` reads it. */
export async function chooseReports(reports: readonly Report[], spool: Candidate): Promise<Choice> {
  const readings = new Map<string, Reading | InputError>();
  const chosen: Report[] = [];
  const byAttributes: string[] = [];
  const byPages: string[] = [];
  const note = (list: string[], { name }: Report, why: string): void => {
    if (list.length < MOST_MISMATCHES_SHOWN) list.push(`"${name}": ${why}`);
  };

  for (const fallback of [false, true]) {
    for (const report of reports) {
      if ((report.settings.fallback ?? false) !== fallback) continue;
      const { attributeMismatch, pageMismatch, pageCountMismatch } = report.match;
      const wrongAttribute = attributeMismatch(spool.attributes, spool.size);
      if (wrongAttribute) {
        note(byAttributes, report, wrongAttribute);
        continue;
      }
      if (pageMismatch || pageCountMismatch) {
        const key = JSON.stringify([report.input, Boolean(pageCountMismatch)]);
        const reading = readings.get(key) ?? (await read(spool, report.input, Boolean(pageCountMismatch)));
        readings.set(key, reading);
        const wrongPages =
          reading instanceof InputError
            ? reading.message.replace(/\.$/, '')
            : (pageMismatch?.(reading.firstPage, reading.format) ?? pageCountMismatch?.(reading.count));
        if (wrongPages) {
          note(byPages, report, wrongPages);
          continue;
        }
      }
      chosen.push(report);
      if (!report.settings.continue) break;
    }
    if (chosen.length > 0) return { reports: chosen };
  }
  const nearest = [...byPages, ...byAttributes].slice(0, MOST_MISMATCHES_SHOWN).join('; ');
  const reason = `No report matches${nearest && ` (${nearest})`}. Add or correct one, then release the job.`;
  return { reports: [], unmatched: because('no-report-matches', reason) };
}

async function read(
  candidate: Candidate,
  input: InputSettings,
  whole: boolean,
): Promise<Reading | InputError> {
  try {
    const spool = await candidate.open(input);
    let firstPage: Page = { lines: [] };
    let count = 0;
    for await (const page of spool.pages) {
      if (++count === 1) firstPage = page;
      if (!whole) break;
    }
    return { firstPage, format: spool.format, count };
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
