/** The characters at codes 128 to 159 of the standard fonts. A blank marks a code that is not used. */
const UPPER_CONTROLS = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';
const EXTRAS = UPPER_CONTROLS.replaceAll(' ', '');
/** Drawn text has no controls. Letting them pass lets V8 answer for a one-byte string without reading it. */
const OUTSIDE = new RegExp(`[^\\0-\\xff${EXTRAS}]`);
const MOVED = new RegExp(`[${EXTRAS}]`, 'g');

/** Whether the fonts that every PDF viewer has can show all of this text. */
export function isWinAnsi(text: string): boolean {
  return !OUTSIDE.test(text);
}

/** The text with each character replaced by the one whose number is its code. */
export function toWinAnsi(text: string): string {
  return text.replace(MOVED, (character) => String.fromCharCode(128 + UPPER_CONTROLS.indexOf(character)));
}

export function fromWinAnsi(code: number): number {
  return code >= 128 && code < 160 ? UPPER_CONTROLS.charCodeAt(code - 128) : code;
}
