import type { Image } from '../../page/drawing/image.ts';
import type { PdfFile } from './pdf-file.ts';

const COLOR_SPACES = { gray: '/DeviceGray', rgb: '/DeviceRGB', cmyk: '/DeviceCMYK' } as const;
const COMPONENTS = { stencil: 1, gray: 1, rgb: 3, cmyk: 4 } as const;
const FILTERS = { jpeg: '/DCTDecode', deflate: '/FlateDecode' } as const;
const FAX_SCHEMES = { mh: 0, mr: 4, mmr: -1 } as const;

export function writeImage(file: PdfFile, image: Image): number {
  const { colors, bits = 8, inverted = false } = image;
  const frame = `/Type/XObject/Subtype/Image/Width ${image.columns}/Height ${image.rows}`;
  const samples =
    colors === 'stencil' ? '/ImageMask true' : `/BitsPerComponent ${bits}/ColorSpace${COLOR_SPACES[colors]}`;
  let entries = `${frame}${samples}/Filter${filterOf(image)}`;
  // PDF's own stencils paint where a sample is 0.
  if (inverted !== (colors === 'stencil'))
    entries += `/Decode[${Array(COMPONENTS[colors]).fill('1 0').join(' ')}]`;
  if (image.alpha) {
    const opacity = `${frame}/BitsPerComponent 8/ColorSpace/DeviceGray/Filter/FlateDecode`;
    entries += `/SMask ${file.stream(opacity, image.alpha)} 0 R`;
  }
  return file.stream(entries, image.data);
}

function filterOf({ compression, columns, rows }: Image): string {
  if (typeof compression === 'string') return FILTERS[compression];
  const coding = `/K ${FAX_SCHEMES[compression.scheme]}${compression.byteAligned ? '/EncodedByteAlign true' : ''}`;
  return `/CCITTFaxDecode/DecodeParms<<${coding}/Columns ${columns}/Rows ${rows}/BlackIs1 true>>`;
}
