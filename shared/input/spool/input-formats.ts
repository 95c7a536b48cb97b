import { afp } from '../afp/afp-format.ts';
import { gdf } from '../gdf/gdf-format.ts';
import { lineData } from '../lines/line-data-format.ts';
import type { InputFormat } from '../reading/input-format.ts';
import { scs } from '../scs/scs-format.ts';
import { xml } from '../xml/xml-format.ts';

/** Every input format. They are asked in this order, and the last takes any text. */
export const INPUT_FORMATS: readonly InputFormat[] = [gdf, afp, xml, scs, lineData];

/** From the plainest. */
export const INPUT_FORMAT_NAMES: readonly string[] = INPUT_FORMATS.toReversed().flatMap(({ names }) => names);
