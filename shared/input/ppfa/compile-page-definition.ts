import { Hold } from '../../base/faults/hold.ts';
import { type ConfigFiles, checkSourceSize } from '../../base/settings/config-files.ts';
import type { Sheet } from '../../page/drawing/sheet.ts';
import type { Page, XmlTree } from '../../page/model/page.ts';
import type { Definition } from './definition.ts';
import { parseDefinition } from './parse/parse-definition.ts';
import { LinePrinter } from './print/line-printer.ts';
import { Output } from './print/output.ts';
import { checkData, identifiedRecords, lineRecords, xmlRecords } from './print/page-records.ts';
import { RecordPrinter } from './print/record-printer.ts';
import { ResourceLibrary } from './resource-library.ts';
import { decodeSource } from './source/decode-source.ts';

/** A `Layout` that needs only a document's pages. */
export type PageDefinitionLayout = (document: {
  pages(): AsyncIterable<Page>;
  warn(message: string): void;
}) => AsyncIterable<Sheet>;

interface Printer {
  print(page: Page, number: number): void;
  finish(): void;
}

/**
 * PPFA source as a design. `name` is its name within the config folder. Throws `ConfigError`. What has no effect
 * in a PDF is told to `warn`; without it, each document gets those warnings.
 */
export async function compilePageDefinition(
  content: Uint8Array,
  name: string,
  files: ConfigFiles,
  warn?: (message: string) => void,
): Promise<PageDefinitionLayout> {
  const shownAs = files.show(name);
  checkSourceSize(content, shownAs);
  const warnings: string[] = [];
  const definition = await parseDefinition(
    decodeSource(content),
    shownAs,
    new ResourceLibrary(files, name),
    warnings,
  );
  if (warn) for (const warning of warnings.splice(0)) warn(warning);

  return async function* layOut(document) {
    for (const warning of warnings) document.warn(warning);
    const output = new Output(definition, (warning) => document.warn(warning));
    const printer = printerFor(definition, output);
    let number = 0;
    for await (const page of document.pages()) {
      checkData(definition, page, shownAs);
      printer.print(page, ++number);
      yield* output.takeSheets();
    }
    printer.finish();
    if (output.isEmpty)
      throw new Hold(
        `${shownAs} prints nothing of this document. Check that it is the right design for the data.`,
        { code: 'design-failed' },
      );
    yield* output.takeSheets();
  };
}

function printerFor({ kind }: Definition, output: Output): Printer {
  if (kind === 'PRINTLINE') {
    const printer = new LinePrinter(output);
    return {
      print(page, number) {
        for (const record of lineRecords(page, number)) printer.print(record);
      },
      finish: () => printer.finish(),
    };
  }
  const printer = new RecordPrinter(output);
  let before: XmlTree | undefined;
  return {
    print(page, number) {
      const records = page.tree ? xmlRecords(page.tree, before, number) : identifiedRecords(page, number);
      before = page.tree;
      for (const record of records) printer.print(record);
    },
    finish: () => printer.finish(),
  };
}
