import { continuePage } from '../../page/model/continue-page.ts';
import { addPage } from '../../page/model/page-ranges.ts';
import { FieldValues } from '../fields/field-values.ts';
import type { Facts } from '../job-logs/facts.ts';
import { JobLogCutter } from '../job-logs/job-log-cutter.ts';
import type { CutDocument, PlacedPage } from './cut-documents.ts';
import type { Splitter } from './splitter.ts';

interface OpenDocument {
  readonly pages: [number, number][];
  readonly positions: [number, number][];
  readonly fields: FieldValues;
}

const NOT_A_JOB_LOG =
  'These pages belong to no job: they begin with neither a separator page nor a job log. Look at them, and exclude or cancel them.';

const MIXED =
  'Another job begins in the middle of a page, so the two cannot be cut apart. Transfer the spool again with its carriage control or form feeds.';

/** One document for each job in the spool. */
export async function* cutJobLogs(
  pages: AsyncIterable<PlacedPage>,
  splitter: Splitter,
): AsyncGenerator<CutDocument> {
  const ownFields = splitter.fields.filter(({ settings }) => settings.scope !== 'job');
  const cutter = new JobLogCutter({ dateOrder: splitter.jobLogs?.dateOrder, sheetsOf: continuePage });
  const opened = (): OpenDocument => ({ pages: [], positions: [], fields: new FieldValues(ownFields) });
  let open = opened();
  let cut = 0;
  for await (const { number, position, page } of pages) {
    const before = cutter.add(page);
    if (before) {
      yield finished(open, ++cut, before.facts);
      open = opened();
    }
    addPage(open.pages, number);
    addPage(open.positions, position);
    open.fields.add(page, number);
  }
  if (open.pages.length > 0) yield finished(open, ++cut, cutter.facts());
}

function finished(
  { pages, positions, fields }: OpenDocument,
  number: number,
  facts: Facts | undefined,
): CutDocument {
  const key =
    facts?.kind === 'ibmi' ? [facts.name, facts.id.split('/')[0]] : [facts?.name, facts?.id.replace(' ', '')];
  return {
    number,
    key: key.filter(Boolean).join('-'),
    pages,
    positions,
    fields: fields.values,
    fault: facts ? (facts.mixed ? MIXED : fields.fault) : NOT_A_JOB_LOG,
    jobLog: facts,
  };
}
