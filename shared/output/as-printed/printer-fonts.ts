import { boldOf, COURIER, type Font } from '../../page/drawing/font.ts';
import { isWinAnsi } from '../../page/drawing/win-ansi.ts';
import type { Page } from '../../page/model/page.ts';

/** Courier's bundled twin, for a report that Courier cannot show in full. */
const BUNDLED: Font = {
  ...COURIER,
  standard: undefined,
  bolder: { ...boldOf(COURIER), standard: undefined },
};

export function suitsCourier(page: Page): boolean {
  const placed = page.runs ?? page.overstrikes ?? [];
  return page.lines.every(isWinAnsi) && placed.every(({ text }) => isWinAnsi(text));
}

const combined = new WeakMap<Font, Font>();

/** The font for a report, with the user's own if there is one. */
export function printerFont(courierSuffices: boolean, own: Font | undefined): Font {
  if (own?.faces[0]?.().fixedPitch) return withOwn(own, true);
  if (courierSuffices) return COURIER;
  return own ? withOwn(own, false) : BUNDLED;
}

/** Proportional letters look poor on a grid, so such a font only fills the gaps in the bundled one. */
function withOwn(own: Font, leads: boolean): Font {
  const known = combined.get(own);
  if (known) return known;
  const join = (bundled: Font): Font => ({
    ...bundled,
    faces: bundled.faces.toSpliced(leads ? 0 : 1, 0, ...own.faces.slice(0, 1)),
  });
  const font = { ...join(BUNDLED), bolder: join(boldOf(BUNDLED)) };
  combined.set(own, font);
  return font;
}
