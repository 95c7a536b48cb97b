import { z } from 'zod';
import type { LookupTable } from './lookup-table.ts';

export const tableSchema = z.strictObject({
  file: z.string().min(1).describe('A CSV file in the config folder.'),
  key: z
    .string()
    .min(1)
    .optional()
    .describe('The column that identifies a row. Omitted: a routing table, read in order.'),
  ignoreLeadingZeros: z.boolean().optional().describe('Let the key 00123 find the row 123.'),
});

type TableSettings = z.output<typeof tableSchema>;

export interface NamedTable extends LookupTable {
  readonly settings: TableSettings;
}

export type NamedTables = ReadonlyMap<string, NamedTable>;
