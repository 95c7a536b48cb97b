import { csv } from './kinds/csv.ts';
import { html } from './kinds/html.ts';
import { json } from './kinds/json.ts';
import { original } from './kinds/original.ts';
import { pdf } from './kinds/pdf.ts';
import { rtf } from './kinds/rtf.ts';
import { text } from './kinds/text.ts';
import { xlsx } from './kinds/xlsx.ts';
import { xml } from './kinds/xml.ts';
import type { FileTraits, OutputFormat } from './output-format.ts';

/** Every output format, by the name that `format:` and `convert --to` take. */
const FORMATS = {
  pdf,
  text,
  html,
  rtf,
  original,
  csv,
  xlsx,
  json,
  xml,
};

export type OutputFormatName = keyof typeof FORMATS;
export const OUTPUT_FORMATS = Object.keys(FORMATS) as OutputFormatName[];
export const DEFAULT_FORMAT: OutputFormatName = 'pdf';

/** No format of its own: `zip:` packs any of them. */
export const ZIP: FileTraits = { extensions: ['zip'], contentType: 'application/zip' };

export function formatNamed(name: OutputFormatName = DEFAULT_FORMAT): OutputFormat {
  return FORMATS[name];
}

export function formatsThat(test: (format: OutputFormat) => unknown): OutputFormatName[] {
  return OUTPUT_FORMATS.filter((name) => test(formatNamed(name)));
}

/** Those of `fanfold convert`. */
export const CONVERTIBLE_FORMATS: OutputFormatName[] = formatsThat(({ madeFrom }) => madeFrom !== 'original');
/** Those that a PDF can carry inside it. */
export const ATTACHABLE_FORMATS: string[] = formatsThat(({ madeFrom }) => madeFrom !== 'sheets');

const FILES: readonly FileTraits[] = [...OUTPUT_FORMATS.map((name) => formatNamed(name)), ZIP];

/** Where formats share an ending, the first speaks for all. */
export function traitsOfExtension(extension: string): FileTraits | undefined {
  return FILES.find(({ extensions }) => extensions.includes(extension));
}

export function traitsOfContentType(contentType: string): FileTraits | undefined {
  const bare = contentType.replace(/;.*/, '');
  return FILES.find((file) => file.contentType === bare);
}

/** For a message: `pdf, text or csv`. */
export function listFormatsThat(test: (format: OutputFormat) => unknown): string {
  return formatsThat(test)
    .join(', ')
    .replace(/, (?=[^,]*$)/, ' or ');
}
