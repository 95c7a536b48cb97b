/** PTOCA's control sequences, by their even codes. One more than the code chains to the next. */
export const CONTROL = {
  unicodeText: 0x6a,
  glyphLayout: 0x6c,
  overstrike: 0x72,
  color: 0x74,
  underscore: 0x76,
  temporaryBaseline: 0x78,
  extendedColor: 0x80,
  glyphIds: 0x8a,
  glyphAdvances: 0x8c,
  glyphOffsets: 0x8e,
  margin: 0xc0,
  adjustment: 0xc2,
  blankWidth: 0xc4,
  inlineTo: 0xc6,
  inlineBy: 0xc8,
  lineHeight: 0xd0,
  baselineTo: 0xd2,
  baselineBy: 0xd4,
  newLine: 0xd8,
  text: 0xda,
  inlineRule: 0xe4,
  baselineRule: 0xe6,
  repeat: 0xee,
  font: 0xf0,
  suppress: 0xf2,
  endSuppress: 0xf4,
  orientation: 0xf6,
  nothing: 0xf8,
} as const;

/** Takes a control whose parameters lie from `start` to `end`. */
export type OnControl = (code: number, start: number, end: number) => void;

export const ESCAPE = Buffer.of(0x2b, 0xd3);
const KNOWN = new Set<number>(Object.values(CONTROL));

/** GDDM's manual gives these three a length that counts only their text. */
const UNCOUNTED: Readonly<Record<number, number>> = {
  [CONTROL.text]: 2,
  [CONTROL.nothing]: 2,
  [CONTROL.repeat]: 4,
};

/**
 * Walks presentation text; characters outside any control are passed as `text`. Returns the place of a
 * control whose length is wrong, if there is one.
 */
export function walkControls(data: Buffer, onControl: OnControl, countsOnlyText = false): number | undefined {
  for (let at = 0; at < data.length; ) {
    const found = data[at] === ESCAPE[0] && data[at + 1] === ESCAPE[1] ? at : data.indexOf(ESCAPE, at);
    if (found !== at) onControl(CONTROL.text, at, found < 0 ? data.length : found);
    if (found < 0) break;
    at = found + 2;
    for (let chained = true; chained && at < data.length; ) {
      // Some producers leave a chain open, and start the next field with the escape all the same.
      if (data[at] === ESCAPE[0] && data[at + 1] === ESCAPE[1]) at += 2;
      if (at === data.length) break;
      const type = data[at + 1] ?? 0;
      const code = type & 0xfe;
      const end = at + (data[at] ?? 0) + ((countsOnlyText && UNCOUNTED[code]) || 0);
      if (end < at + 2 || end > data.length) return at;
      onControl(code, at + 2, end);
      chained = type !== code;
      const start = at;
      at = end;
      if (code !== CONTROL.unicodeText || end - start < 6) continue;
      at = Math.min(data.length, end + data.readUInt16BE(start + 4));
      onControl(CONTROL.text, end, at);
    }
  }
  return undefined;
}

/** Whether the text is sound when every length counts its own two bytes, as PTOCA has it. */
export function hasStandardLengths(data: Buffer): boolean {
  let isKnown = true;
  const wrong = walkControls(data, (code) => {
    isKnown &&= KNOWN.has(code);
  });
  return isKnown && wrong === undefined;
}
