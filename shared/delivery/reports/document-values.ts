import { Hold } from '../../base/faults/hold.ts';
import { type Attributes, KNOWN_ATTRIBUTES } from '../../base/settings/attributes.ts';
import { collectProblems } from '../../base/settings/place.ts';
import { dayIn } from '../../base/settings/time-zone.ts';
import { withDialect } from '../../base/templates/dialect.ts';
import { Figure } from '../../base/templates/figure.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Term, Vocabulary } from '../../base/templates/vocabulary.ts';
import { Decimal } from '../../base/values/decimal.ts';
import { countPages } from '../../page/model/page-ranges.ts';
import type { Secrets } from '../../ports/secrets.ts';
import { loadHooks } from '../../split/hooks/load-hooks.ts';
import { Miss } from '../../split/lookups/finder.ts';
import { compileLookup } from '../../split/lookups/lookup.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { NamedTables } from '../../split/tables/named-table.ts';
import { JOB_LOG_TERM, jobLogValues } from '../job-logs/job-log-value.ts';
import { mailTags } from '../jobs/mail-tags.ts';
import type { Report } from './report.ts';
import type { ReportContext } from './report-context.ts';

export interface JobFacts {
  readonly id: string;
  /** The uploaded file's name. */
  readonly name: string;
  readonly receivedAt: string;
  readonly attributes: Attributes;
  readonly pagesRead: number;
  readonly documents?: number | undefined;
  /** The values of the fields whose scope is the job. */
  readonly fields?: Readonly<Record<string, string>> | undefined;
  /** Set in test mode. */
  readonly testTo?: string | undefined;
}

/** The names that a report's templates may use, and their values for one document. */
export interface DocumentValues {
  readonly vocabulary: Vocabulary;
  /** Throws `Hold`. With `onMiss`, every lookup is optional, and it hears of those that find nothing. */
  read(
    job: JobFacts,
    document: CutDocument,
    secrets: Secrets,
    onMiss?: (miss: Miss) => void,
  ): Promise<Values>;
}

const BUILT_IN: Vocabulary = new Map<string, Term>([
  [
    'spool',
    {
      origin: 'spool',
      perDocument: false,
      properties: [...KNOWN_ATTRIBUTES, 'mailtag', 'mailsender'],
      open: true,
    },
  ],
  [
    'job',
    {
      origin: 'spool',
      perDocument: false,
      properties: ['id', 'name', 'report', 'received', 'date', 'pages', 'documents', 'timeZone'],
    },
  ],
  ['document', { origin: 'spool', perDocument: true, properties: ['key', 'number', 'pages', 'filter'] }],
]);

/** A field or lookup hides a built-in name. */
export async function compileValues(
  config: ReportContext,
  report: Report,
  tables: NamedTables,
): Promise<DocumentValues> {
  const { timeZone } = config.settings;
  const hooks = await loadHooks(config);
  const lists = Object.fromEntries(
    Object.entries(config.settings.lists).map(([name, list]) => [name, list.join(', ')]),
  );
  const vocabulary = new Map(withDialect(BUILT_IN, hooks.dialect)).set('lists', {
    origin: 'config',
    perDocument: false,
    properties: Object.keys(lists),
  });
  const { fields, jobLogs } = report.splitter;
  const totals = fields.filter(({ settings }) => settings.total).map(({ name }) => name);
  if (jobLogs) vocabulary.set('joblog', JOB_LOG_TERM);
  for (const { name, settings } of fields)
    vocabulary.set(name, { origin: 'spool', perDocument: settings.scope !== 'job' });
  const lookups = await collectProblems(
    Object.entries(report.settings.lookup).map(([name, settings]) => async () => {
      const place = report.place.at('lookup', name);
      if (Object.hasOwn(report.settings.fields, name))
        throw place.error(`"${name}" is also a field. Rename one of them.`);
      const lookup = await compileLookup(name, settings, tables, new Map(vocabulary), place);
      const { columns } = lookup;
      vocabulary.set(name, {
        origin: 'config',
        perDocument: true,
        properties: columns,
        anySpelling: true,
        open: !columns,
      });
      return lookup;
    }),
  );

  return {
    vocabulary: hooks.extend(vocabulary, report.name),
    async read(job, document, secrets, onMiss) {
      const { id, name, receivedAt: received, pagesRead: pages, documents } = job;
      const values: Record<string, unknown> = {
        spool: { ...mailTags(job.attributes), ...job.attributes },
        job: {
          id,
          name,
          report: report.name,
          received,
          date: dayIn(timeZone, received),
          pages,
          documents,
          timeZone,
        },
        document: {
          key: document.key,
          number: document.number,
          pages: countPages(document.pages),
          filter: document.filter,
        },
        lists,
        ...(document.jobLog && jobLogValues(document.jobLog, report.settings, job, timeZone)),
        ...job.fields,
        ...document.fields,
      };
      // A total is stored with a point, which the configuration's decimal mark would misread.
      for (const total of totals) {
        const sum = values[total];
        if (typeof sum === 'string' && sum !== '') values[total] = new Figure(new Decimal(sum));
      }
      const isEmpty = document.pages.length === 0;
      const missing = isEmpty
        ? undefined
        : fields.find((field) => field.settings.required && !values[field.name]);
      if (missing)
        throw new Hold(`${missing.description} is required, but blank. Check its position.`, {
          code: 'field-blank',
          details: { field: missing.name },
        });
      for (const lookup of lookups) {
        values[lookup.name] = await lookup.find(values, secrets).catch((error: unknown) => {
          if (!(error instanceof Miss)) throw error;
          if (lookup.optional || isEmpty) return {};
          if (!onMiss) throw error;
          onMiss(error);
          return {};
        });
      }
      return hooks.compute(values, report.name);
    },
  };
}
