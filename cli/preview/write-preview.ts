import { Hold } from '../../shared/base/faults/hold.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { fullName } from '../../shared/delivery/jobs/job-record.ts';
import { documentSource } from '../../shared/delivery/reports/document-source.ts';
import type { Layout } from '../../shared/delivery/reports/layout.ts';
import { writePdf } from '../../shared/output/pdf/write-pdf.ts';
import type { Sheet } from '../../shared/page/drawing/sheet.ts';
import { countPages, describePages } from '../../shared/page/model/page-ranges.ts';
import type { DryJob } from '../../shared/services/planning/dry-job.ts';
import { holdsIn } from '../../shared/services/planning/predict-document.ts';
import type { CutDocument } from '../../shared/split/splitting/cut-documents.ts';
import { print, tell } from '../terminal.ts';
import { writeOutput } from '../write-output.ts';
import { drawGrid } from './draw-grid.ts';
import { describeTrace, drawTrace } from './show-trace.ts';

export interface Aids {
  readonly grid?: boolean;
  readonly trace?: boolean;
}

interface Options extends Aids {
  pathFor(name: string): string;
}

/** A document that is held only for its deliveries is still drawn, so that work on its design can go on. */
export async function writePreview(
  job: DryJob,
  cut: CutDocument,
  options: Options,
): Promise<{ written: boolean; held: boolean }> {
  const { work } = job;
  const { distribution } = work;
  const { prepared, records } = await job.predict(cut);
  const reasons = (job.held ? [job.held] : holdsIn(records)).map(({ reason }) => reason);
  const warnings = new Set(prepared.held ? [] : prepared.warnings);
  const warn = (warning: string): void => void warnings.add(warning);
  let written = false;
  try {
    const documentFacts = prepared.held
      ? await distribution.readFacts(work.job, cut, work)
      : prepared.documentFacts;
    const path = options.pathFor(documentFacts.document.name);
    let count = 0;
    const layout: Layout = async function* (input): AsyncIterable<Sheet> {
      for await (const sheet of distribution.layout({ ...input, trace: options.trace })) {
        count++;
        if (sheet.trace) print(`${path} page ${count}\n${describeTrace(sheet.trace)}`);
        const aids = [...(options.grid ? drawGrid(sheet) : []), ...drawTrace(sheet.trace ?? [])];
        yield aids.length > 0 ? { ...sheet, operations: [...sheet.operations, ...aids] } : sheet;
      }
    };
    const source = documentSource({
      ...work,
      distribution: { ...distribution, layout },
      cut,
      documentFacts,
      warn,
    });
    await writeOutput(path, writePdf(source.sheets(), { title: source.title, warn }));
    print(`${path}  ${countOf(count, 'page')}`);
    written = true;
  } catch (error) {
    if (!(error instanceof Hold)) throw error;
    if (!reasons.includes(error.message)) warn(`It cannot be drawn. ${error.message}`);
  }
  for (const warning of warnings) tell(`warning: ${placeOf(job, cut)}: ${warning}`);
  for (const reason of reasons) tell(`held: ${placeOf(job, cut)}: ${reason}`);
  return { written, held: reasons.length > 0 };
}

export function placeOf({ record }: DryJob, { pages }: CutDocument): string {
  return `${fullName(record)} ${countPages(pages) === 1 ? 'page' : 'pages'} ${describePages(pages)}`;
}
