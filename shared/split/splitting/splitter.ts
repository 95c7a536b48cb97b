import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import {
  nameSchema,
  oneOrMany,
  ordinalSchema,
  type Span,
  spanSchema,
} from '../../base/settings/value-schemas.ts';
import { suggestion } from '../../base/text/closest.ts';
import { type Field, fieldNamed } from '../fields/field.ts';
import { type JobLogSettings, jobLogSchema } from '../job-logs/job-log-settings.ts';
import { compilePageCondition, type PageCondition, pageConditionSchema } from './page-condition.ts';
import { compileExclusion, type Exclusion, exclusionSchema } from './page-exclusion.ts';

const splitSchema = z
  .strictObject({
    by: oneOrMany(z.string())
      .optional()
      .describe('The field, or fields, whose change starts a new document.'),
    before: pageConditionSchema.optional().describe('A page for which this holds opens a document.'),
    after: pageConditionSchema.optional().describe('A page for which this holds closes a document.'),
    every: ordinalSchema.optional().describe('A document has at most this many pages.'),
    element: z.string().min(1).optional().describe('XML: each of these elements is a document.'),
    key: z.string().optional().describe('Without "by": the field that names each document.'),
    group: z
      .boolean()
      .optional()
      .describe('Gather all pages with one key, wherever they stand in the spool.'),
    blank: z
      .enum(['hold', 'continue'])
      .optional()
      .describe('A page without a key is held with the document before it (default), or continues it.'),
  })
  .refine(
    ({ by, before, after, every, element }) => by || before || after || every || element,
    'Say where to cut: "by", "before", "after", "every" or "element".',
  )
  .refine(({ by, group }) => by || !group, '"group" needs "by".');

/** The keys of a report that decide which pages go into which document. */
export const splittingShape = {
  pages: spanSchema
    .optional()
    .describe("Only these of the spool's pages, such as 2- or 2-5. The rest are excluded."),
  exclude: z.array(exclusionSchema).optional().describe('Pages to leave out.'),
  split: splitSchema.optional().describe('How pages become documents. Omitted: the spool is one document.'),
  joblog: jobLogSchema.optional(),
  filters: z
    .record(nameSchema, pageConditionSchema)
    .optional()
    .describe('Named sets of pages, for deliveries.'),
};

export type SplittingSettings = z.output<z.ZodObject<typeof splittingShape>>;

/** The pages that no delivery's filter claims. */
export const REMAINDER = 'remainder';

export interface Splitter {
  readonly fields: readonly Field[];
  /** False when the spool is one document. */
  readonly splits: boolean;
  /** Set when each job in the spool is a document. */
  readonly jobLogs?: JobLogSettings | undefined;
  readonly keys: readonly Field[];
  /** Names documents where no key cuts them. */
  readonly label?: Field | undefined;
  readonly group: boolean;
  readonly before?: PageCondition | undefined;
  readonly after?: PageCondition | undefined;
  readonly every?: number | undefined;
  readonly range?: Span | undefined;
  readonly spoolExclusion?: Exclusion | undefined;
  readonly documentExclusion?: Exclusion | undefined;
  /** The filters that deliveries use. Each gives a document of its own. */
  readonly filters: ReadonlyMap<string, PageCondition>;
  /** Whether a delivery takes documents whole. */
  readonly keepsWhole: boolean;
  readonly keepsRemainder: boolean;
}

/** `wanted` has each delivery's filter, or nothing for one that takes all pages. */
export function compileSplitter(
  settings: SplittingSettings,
  fields: readonly Field[],
  wanted: readonly (string | undefined)[],
  place: Place,
): Splitter {
  const { split, joblog, exclude = [] } = settings;
  const at = place.at('split');
  const marker = (side: 'before' | 'after'): PageCondition | undefined =>
    split?.[side] && compilePageCondition(split[side], fields, at.at(side));
  const keepsWhole = wanted.includes(undefined);
  const splitter: Splitter = {
    fields,
    splits: split !== undefined || joblog !== undefined,
    jobLogs: joblog,
    keys: split?.by?.map((name, index) => fieldNamed(fields, name, at.at('by', index))) ?? [],
    label: split?.key === undefined ? undefined : fieldNamed(fields, split.key, at.at('key')),
    group: split?.group ?? false,
    before: marker('before'),
    after: marker('after'),
    // An XML element is one page. With a key, the key decides which of them belong together.
    every: split?.every ?? (split?.element && !split.by ? 1 : undefined),
    range: settings.pages,
    spoolExclusion: compileExclusion(exclude, 'spool', fields, place.at('exclude')),
    documentExclusion: compileExclusion(exclude, 'document', fields, place.at('exclude')),
    filters: compileFilters(settings, fields, wanted, place),
    keepsWhole,
    // Pages that nobody takes become a document too, so that they are held rather than lost.
    keepsRemainder: wanted.includes(REMAINDER) || !keepsWhole,
  };
  if (joblog && (split || rearranges(splitter))) {
    throw place
      .at('joblog')
      .error(
        '"joblog" makes a whole document of each job. Remove "split", filters and exclusions within documents.',
      );
  }
  return splitter;
}

function compileFilters(
  { filters = {} }: SplittingSettings,
  fields: readonly Field[],
  wanted: readonly (string | undefined)[],
  place: Place,
): Map<string, PageCondition> {
  const defined = new Map(
    Object.entries(filters).map(([name, filter]) => {
      if (name === REMAINDER)
        throw place.at('filters', name).error(`"${REMAINDER}" is built in. Choose another name.`);
      return [name, compilePageCondition(filter, fields, place.at('filters', name))];
    }),
  );
  const used = new Map<string, PageCondition>();
  for (const [index, name] of wanted.entries()) {
    if (name === undefined || name === REMAINDER) continue;
    const filter = defined.get(name);
    const at = place.at('deliver', index, 'filter');
    if (!filter)
      throw at.error(`There is no filter "${name}". ${suggestion(name, [...defined.keys(), REMAINDER])}`);
    used.set(name, filter);
  }
  return used;
}

/** Whether one page may end up in several documents. */
export function overlaps({ filters, keepsRemainder }: Splitter): boolean {
  return filters.size > 0 || keepsRemainder;
}

/** Whether documents are read from a sequence of pages of their own, not from the spool's. */
export function rearranges(splitter: Splitter): boolean {
  return splitter.group || splitter.documentExclusion !== undefined || overlaps(splitter);
}
