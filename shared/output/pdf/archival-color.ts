import { deflateSync } from 'node:zlib';
import type { PdfFile } from './pdf-file.ts';
import { srgbProfile } from './srgb-profile.ts';

/** Takes c m y k to r g b: each light is what its ink and the black ink leave. */
const INKS_TO_LIGHT = `{1 exch sub ${'4 -1 roll 1 exch sub 1 index mul exch '.repeat(3)}pop}`;

let deflatedProfile: Uint8Array | undefined;

/** PDF/A wants every colour defined apart from any device. Returns entries for the catalog and resources. */
export function writeArchivalColor(file: PdfFile, usesCmyk: boolean): { catalog: string; resources: string } {
  deflatedProfile ??= deflateSync(srgbProfile());
  const profile = file.stream('/N 3/Filter/FlateDecode', deflatedProfile);
  return {
    catalog:
      `/OutputIntents[<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier${file.text('sRGB')}` +
      `/DestOutputProfile ${profile} 0 R>>]`,
    resources: usesCmyk ? defineCmyk(file, profile) : '',
  };
}

function defineCmyk(file: PdfFile, profile: number): string {
  const inks = file.stream(
    '/FunctionType 4/Domain[0 1 0 1 0 1 0 1]/Range[0 1 0 1 0 1]',
    Buffer.from(INKS_TO_LIGHT),
  );
  return `/ColorSpace<</DefaultCMYK[/DeviceN[/Cyan/Magenta/Yellow/Black][/ICCBased ${profile} 0 R]${inks} 0 R]>>`;
}
