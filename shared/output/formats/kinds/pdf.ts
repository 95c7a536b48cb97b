import type { OutputFormat } from '../output-format.ts';
import type { PdfSettings } from '../pdf-settings.ts';

export const pdf: OutputFormat<PdfSettings> = {
  extensions: ['pdf'],
  contentType: 'application/pdf',
  madeFrom: 'sheets',
  isPrintable: true,
  printerLanguage: 'PDF',
  isFaxable: true,
  appendsAs: 'pdf',
  takesPdfSettings: true,
  async *write({ sheets, title, warn }) {
    const { writePdf } = await import('../../pdf/write-pdf.ts');
    yield* writePdf(sheets(), { title, warn });
  },
  async compile(settings, context) {
    const { compilePdfOutput } = await import('../pdf-output.ts');
    return compilePdfOutput(settings ?? {}, { ...context, place: context.place.at('pdf') });
  },
};
