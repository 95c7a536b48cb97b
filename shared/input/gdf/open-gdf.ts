import { isGdf } from '../graphics/gdf/gdf-file.ts';
import type { FormatOpener } from '../reading/format-reader.ts';

/** A GDDM picture is one page. The drawing code is loaded only for one. */
export const openGdf: FormatOpener = async (context) => {
  const { format } = context.settings;
  if (format !== 'gdf' && !isGdf(context.sample.bytes)) return undefined;
  context.findings.chose(`Format gdf: ${format === 'gdf' ? 'as set' : 'the file starts as a GDDM picture'}.`);
  return (await import('./gdf-reader.ts')).gdfReader(context);
};
