import { COURIER } from '../../../page/drawing/font.ts';
import { rectangle } from '../../../page/drawing/path.ts';
import { hostText } from '../host-text.ts';
import { Interpreter } from '../orders/interpreter.ts';
import { MAX_STEPS, type Order, ordersOf, tooManySteps } from '../orders/orders.ts';
import { NORMAL_LINE_WIDTH, type PlacedText, type Surface } from '../orders/surface.ts';
import { type Picture, PictureDraft } from '../picture.ts';
import { codePageOf, storedOrders } from './admgdf.ts';
import { isAdmgdf } from './gdf-file.ts';
import { readProlog } from './read-prolog.ts';
import { readSegments } from './read-segments.ts';

export interface GdfPicture extends Picture {
  readonly ccsid: number;
  readonly texts: readonly PlacedText[];
}

const USUAL_CCSID = 37;
const CONTROL = 0x02;
const SEGMENT_START = 0x70;
const SEGMENT_END = 0x71;
/** The processes of GDDM's own controls: symbol-set names, and the prolog. */
const KNOWN_PROCESSES = [0x01, 0x02];

/** A GDDM picture: GDF orders, a PIF file, or an ADMGDF object. `ccsid` overrides the object's own. */
export function drawGdf(file: Buffer, ccsid?: number): GdfPicture {
  const draft = new PictureDraft();
  const texts: PlacedText[] = [];
  const isStored = isAdmgdf(file);
  const codePage = ccsid ?? (isStored ? codePageOf(file) : undefined) ?? USUAL_CCSID;
  try {
    const orders = readOrders(isStored ? storedOrders(file) : file, draft);
    if (orders.findLast(({ code }) => code === SEGMENT_START || code === SEGMENT_END)?.code === SEGMENT_START)
      draft.omit('its last segment has no end, so it may be cut short');
    const prolog = readProlog(orders, draft);
    const { shown, called } = readSegments(orders, prolog.coordinateSize);
    const typeface = { font: COURIER, decode: hostText(codePage) };
    const surface: Surface = {
      ...{ dialect: 'gdf', draft, normalLineWidth: NORMAL_LINE_WIDTH, ...prolog },
      typeface: () => typeface,
      onText: (text) => texts.push(text),
    };
    const operations = new Interpreter(surface, called).draw(shown);
    draft.operations.push({ kind: 'group', operations, clip: rectangle(0, 0, draft.width, draft.height) });
  } catch (error) {
    draft.omitFor(error);
  }
  return { ...draft.picture, ccsid: codePage, texts };
}

function readOrders(bytes: Buffer, draft: PictureDraft): Order[] {
  const orders: Order[] = [];
  try {
    for (const order of ordersOf(bytes)) {
      // A workstation's PIF file ends with definitions that are not orders.
      if (
        order.code === CONTROL &&
        orders.at(-1)?.code === SEGMENT_END &&
        !KNOWN_PROCESSES.includes(order.body[0] ?? 0)
      ) {
        draft.omit('the symbol sets or line types that it defines are not read');
        break;
      }
      if (orders.push(order) > MAX_STEPS) break;
    }
  } catch (error) {
    draft.omitFor(error);
  }
  if (orders.length > MAX_STEPS) throw tooManySteps();
  return orders;
}
