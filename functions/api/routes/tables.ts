import { z } from 'zod';
import { MAX_CONFIG_FILE_BYTES } from '../../../shared/base/settings/folder-files.ts';
import { digest } from '../../../shared/base/text/digest.ts';
import { currentConfig } from '../../../shared/delivery/config/config-versions.ts';
import { readAll } from '../../../shared/ports/read-all.ts';
import { isGrantedAll } from '../../../shared/services/access/principal.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { checkDraft } from '../../../shared/services/editing/draft.ts';
import { publishDraft } from '../../../shared/services/editing/publish-draft.ts';
import { editTable } from '../../../shared/split/tables/edit-table.ts';
import { MAX_ROW_CHARACTERS, parseTable } from '../../../shared/split/tables/parse-table.ts';
import { guardTable, subjectsOfTable, type TableTarget } from '../guard-table.ts';
import { cursor, limit, shortText } from '../request-schemas.ts';
import { type Call, type Route, route } from '../route.ts';
import { sendBytes } from '../send-file.ts';

const onTable = {
  role: 'operator',
  grant: guardTable,
  params: z.strictObject({ table: shortText }),
} as const;
const revision = shortText.optional().describe('As it was read. 409 if the table has changed since.');
const columns = z.array(z.string());
const keyColumn = z.int().describe('From 0; -1 in a routing table.');
const saved = z
  .object({
    version: z.string(),
    changed: z.boolean(),
    revision: z.string(),
    warnings: columns,
  })
  .meta({ title: 'Saved' });
const editSchema = z
  .strictObject({
    line: z.int().min(1).optional().describe('The row to change. It needs "revision".'),
    key: z
      .string()
      .trim()
      .min(1)
      .max(500)
      .optional()
      .describe('The row to change, or to add if there is none.'),
    cells: z.record(z.string(), z.string().max(MAX_ROW_CHARACTERS)).optional().describe('By column.'),
    onlyNew: z.boolean().optional().describe('With "key": 409 if it has a row, instead of changing that.'),
    remove: z.boolean().optional(),
    before: z.int().min(1).optional().describe('A new row goes above this line. It needs "revision".'),
  })
  .refine(({ onlyNew, key, line, remove }) => !onlyNew || (key && !line && !remove), {
    path: ['onlyNew'],
    message: 'It needs "key", and does not go with "line" or "remove".',
  })
  .meta({ title: 'RowEdit' });

function requireRevision(table: TableTarget, seen: string | undefined): void {
  if (seen !== undefined && seen !== table.revision)
    throw new Refusal(409, 'The table has changed since it was read. Read it again.');
}

function refuseTakenKeys(content: Uint8Array, { file, key }: TableTarget, keys: readonly unknown[]): void {
  if (keys.length === 0) return;
  const { rows, keyColumn } = parseTable(content, file, key);
  const taken = rows.find(({ cells }) => keys.includes(cells[keyColumn]));
  if (taken)
    throw new Refusal(
      409,
      `${file} has a row for "${taken.cells[keyColumn]}" by now, on line ${taken.line}. Nothing was saved.`,
    );
}

/** Tables are read without such quotes, since exports leave them behind. */
function refuseQuotedCells(cells: Readonly<Record<string, string>> = {}): void {
  const column = Object.entries(cells).find(([, text]) => /^"[^"]*"$/.test(text.trim()))?.[0];
  if (column !== undefined)
    throw new Refusal(
      400,
      `A table drops the quotes around a whole cell. In "${column}", leave them out or use “ and ”.`,
    );
}

async function save(call: Call, table: TableTarget, content: Uint8Array): Promise<object> {
  const draft = { ...table.draft, edits: new Map([[table.file, content]]) };
  const config = await checkDraft(draft);
  const result = await publishDraft(call.home, draft, config, call.principal);
  call.note(`version ${result.version}`);
  // Those about other tables quote keys that the caller may not be granted.
  const warnings = config.warnings.filter((warning) => warning.startsWith(`${table.file}:`));
  return { ...result, revision: digest(content), warnings };
}

export const tableRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/tables',
    summary: 'The tables',
    role: 'operator',
    grant: 'filtered',
    audit: 'table.list',
    returns: z.object({
      tables: z.array(
        z
          .object({ name: z.string(), file: z.string(), key: z.string().optional(), keyColumn, columns })
          .meta({ title: 'TableEntry' }),
      ),
    }),
    async handle({ home, principal }) {
      const config = await currentConfig(home);
      if (!config) return { tables: [] };
      return {
        tables: [...config.tables]
          .filter(([, { settings }]) => isGrantedAll(principal, subjectsOfTable(config.settings, settings)))
          .map(([name, { settings, keyColumn, columns }]) => ({
            name,
            file: settings.file,
            key: settings.key,
            keyColumn,
            columns,
          })),
      };
    },
  }),
  route({
    ...onTable,
    method: 'GET',
    path: '/tables/:table',
    summary: "A table's rows, in the order of its file",
    audit: 'table.read',
    query: z.strictObject({
      text: shortText.optional().describe('In any cell.'),
      key: z.string().max(500).optional().describe('Only the rows with exactly this key.'),
      limit,
      cursor: cursor(/^\d+$/),
    }),
    returns: z.object({
      revision: z.string(),
      columns,
      keyColumn,
      total: z.int(),
      rows: z.array(z.object({ line: z.int(), cells: columns }).meta({ title: 'Row' })),
      cursor: z.string().optional(),
    }),
    async handle({ query }, { read, file, key, revision }) {
      const table = parseTable(await read(), file, key);
      const text = query.text?.toLowerCase() ?? '';
      const found = table.rows
        .filter(({ cells }) => query.key === undefined || cells[table.keyColumn] === query.key)
        .filter(({ cells }) => cells.some((cell) => cell.toLowerCase().includes(text)));
      const rest = found.filter(({ line }) => line > Number(query.cursor ?? 0));
      const rows = rest.slice(0, query.limit);
      const cursor = rest.length > rows.length ? String(rows.at(-1)?.line) : undefined;
      return { ...table, revision, total: found.length, rows, cursor };
    },
  }),
  route({
    ...onTable,
    method: 'PATCH',
    path: '/tables/:table',
    summary: 'Change, add and remove rows, and publish',
    audit: 'table.edit',
    body: z
      .strictObject({ revision, edits: z.array(editSchema).min(1).max(1000) })
      .refine(({ revision, edits }) => revision || !edits.some(({ line, before }) => line ?? before), {
        path: ['revision'],
        message: 'Lines move, so give the revision that they were read from.',
      }),
    returns: saved,
    async handle(call, table) {
      const { edits } = call.body;
      requireRevision(table, call.body.revision);
      for (const { cells } of edits) refuseQuotedCells(cells);
      call.note(edits.map(({ line, key }) => (line ? `line ${line}` : (key ?? 'new row'))).join(', '));
      const content = await table.read();
      refuseTakenKeys(
        content,
        table,
        edits.flatMap(({ onlyNew, key }) => (onlyNew ? key : [])),
      );
      return save(call, table, editTable(content, table.file, table.key, edits));
    },
  }),
  route({
    ...onTable,
    method: 'GET',
    path: '/tables/:table/file',
    summary: "A table's CSV file",
    audit: 'table.download',
    returns: 'file',
    handle: async (call, { read, file }) => sendBytes(call, await read(), { name: file.replace(/.*\//, '') }),
  }),
  route({
    ...onTable,
    method: 'PUT',
    path: '/tables/:table/file',
    summary: "Replace a table's CSV file, and publish",
    audit: 'table.replace',
    query: z.strictObject({ revision }),
    file: true,
    maxBytes: MAX_CONFIG_FILE_BYTES,
    returns: saved,
    async handle(call, table) {
      requireRevision(table, call.query.revision);
      return save(call, table, await readAll(call.file()));
    },
  }),
];
