import { Hold } from '../../shared/base/faults/hold.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { documentSource } from '../../shared/delivery/reports/document-source.ts';
import type { Layout } from '../../shared/delivery/reports/layout.ts';
import { writePdf } from '../../shared/output/pdf/write-pdf.ts';
import type { Sheet } from '../../shared/page/drawing/sheet.ts';
import { countPages, describePages } from '../../shared/page/model/page-ranges.ts';
import type { Secrets } from '../../shared/ports/secrets.ts';
import type { DryJob } from '../../shared/services/planning/plan-spool.ts';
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
  readonly secrets: Secrets;
  pathFor(name: string): string;
}

/** A document that is held only for its deliveries is still drawn, so that work on its design can go on. */
export async function writePreview(
  job: DryJob,
  cut: CutDocument,
  options: Options,
): Promise<{ written: boolean; held: boolean }> {
  const { distribution, facts, pages } = job;
  const { secrets } = options;
  const planned = await job.plan(cut);
  const reasons = new Set(planned.held === undefined ? [] : [planned.held]);
  const warnings = new Set<string>();
  const warn = (warning: string): void => void warnings.add(warning);
  let written = false;
  try {
    const documentFacts =
      planned.held === undefined
        ? planned.plan.documentFacts
        : await distribution.readFacts(facts, cut, { secrets });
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
      distribution: { ...distribution, layout },
      job: facts,
      cut,
      documentFacts,
      pages,
      secrets,
      warn,
    });
    await writeOutput(path, writePdf(source.sheets(), { title: source.title, warn }));
    print(`${path}  ${countOf(count, 'page')}`);
    written = true;
  } catch (error) {
    if (!(error instanceof Hold)) throw error;
    reasons.add(error.message);
  }
  const where = `${facts.name} ${countPages(cut.pages) === 1 ? 'page' : 'pages'} ${describePages(cut.pages)}`;
  for (const warning of warnings) tell(`warning: ${where}: ${warning}`);
  for (const reason of reasons) tell(`held: ${where}: ${reason}`);
  return { written, held: reasons.size > 0 };
}
