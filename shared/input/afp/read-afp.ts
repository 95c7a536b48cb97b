import { InputError } from '../../base/faults/input-error.ts';
import type { ReadContext, StreamReader } from '../reading/format-reader.ts';
import { AfpReader } from './afp-reader.ts';
import { LINE_RECORD, RecordCutter, type RecordFraming } from './lines/record-cutter.ts';
import { ResourceFolder } from './resources/resource-folder.ts';
import { BEGIN, FIELD, KIND } from './structure/field-ids.ts';
import { FieldCutter, type StructuredField } from './structure/structured-fields.ts';

/** Bounds what is copied at a time, whatever the size of the source's chunks. */
const SLICE_BYTES = 256 * 1024;
/** GDDM's master environment group and its text descriptor. */
const COMPOSITE_SIGNS: readonly number[] = [(BEGIN << 8) | KIND.masterEnvironment, FIELD.PTD1];

/** `isBare`: its fields have no X'5A' before them. */
export async function readAfp(
  context: ReadContext,
  framing: RecordFraming | undefined,
  isBare: boolean,
): Promise<StreamReader> {
  const { findings, sample } = context;
  const newCutter = (): FieldCutter | RecordCutter =>
    framing ? new RecordCutter(framing, findings) : new FieldCutter(findings);
  const first = soundStart(newCutter().take(sample.bytes));
  const isComposite = isBare && first.some(({ id }) => COMPOSITE_SIGNS.includes(id));
  const lines = first.filter(({ id }) => id === LINE_RECORD).map(({ data }) => data);
  const sampleLines = lines.some((line) => line.some((byte) => byte > 0x20 && byte !== 0x40)) ? lines : [];
  const what = isComposite
    ? 'a GDDM composite document'
    : `structured fields ${isBare ? 'without' : 'with'} X'5A'`;
  findings.chose(`Format afp: ${what}${framing ? `, in records (${framing.kind})` : ''}.`);
  const reader = new AfpReader(context, { folder: await openFolder(context), isComposite, sampleLines });
  return {
    format: 'afp',
    encoding: () => reader.lineEncoding ?? 'by font',
    async *read(bytes) {
      const cutter = newCutter();
      for await (const chunk of bytes) {
        for (let start = 0; start < chunk.length; start += SLICE_BYTES)
          yield* reader.read(cutter.take(chunk.subarray(start, start + SLICE_BYTES)));
      }
      yield* reader.read(cutter.take());
      yield* reader.finish();
    },
  };
}

/** A fault among the first fields is reported when the reading reaches it. */
function soundStart(fields: Iterable<StructuredField>): StructuredField[] {
  const sound: StructuredField[] = [];
  try {
    for (const field of fields) sound.push(field);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return sound;
}

async function openFolder({
  settings: { resources },
  files,
}: ReadContext): Promise<ResourceFolder | undefined> {
  if (resources === undefined) return undefined;
  if (files) return ResourceFolder.open(files, resources);
  const [{ FolderFiles }, { UsageError }] = await Promise.all([
    import('../../base/settings/folder-files.ts'),
    import('../../base/faults/usage-error.ts'),
  ]);
  const folder = await ResourceFolder.open(new FolderFiles(resources), '.');
  if (!folder) throw new UsageError(`--resources ${resources}: there is no such folder, or it is empty.`);
  return folder;
}
