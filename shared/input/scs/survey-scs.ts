import { isAscii } from 'node:buffer';
import { EBCDIC_BLANK } from '../reading/encodings/code-page.ts';
import { controlLength, IDLE_SETTINGS, MOVE, SCS, SET, settingOf, wordAt } from './scs-controls.ts';

export interface ScsSurvey {
  /** EBCDIC with only line ends and form feeds is not told from plain text, and reads the same. */
  readonly isScs: boolean;
  readonly endsItsOwnPages: boolean;
  /** The code page that the spool names before any text. */
  readonly label: number | undefined;
  /** The sample without its controls, shifts apart. */
  readonly text: Buffer;
}

const SETTINGS: readonly number[] = [...Object.values(SET), ...IDLE_SETTINGS];
const MOVES: readonly number[] = Object.values(MOVE);
const SHARED_WITH_TEXT: readonly number[] = [
  SCS.NUL,
  SCS.HT,
  SCS.FF,
  SCS.CR,
  SCS.NL,
  SCS.BS,
  SCS.LF,
  SCS.IRS,
];
const SCS_ONLY: readonly number[] = [SCS.TRN, SCS.ATRN, SCS.SA, SCS.RNL, SCS.RFF];

/** Walks a sample as if it were SCS. */
export function surveyScs(bytes: Buffer): ScsSurvey {
  const text = Buffer.allocUnsafe(bytes.length);
  // Sure controls have a second byte that confirms them; likely ones could be chance.
  const seen = { text: 0, sure: 0, likely: 0, unknown: 0, lineEnds: 0 };
  let startsWithControl = false;
  let endsItsOwnPages = false;
  let label: number | undefined;
  for (let at = 0, length = 1; at < bytes.length; at += length) {
    const byte = bytes[at] as number;
    length = controlLength(bytes, at);
    if (byte >= EBCDIC_BLANK || byte === SCS.SO || byte === SCS.SI) text[seen.text++] = byte;
    else if (SHARED_WITH_TEXT.includes(byte)) seen.lineEnds += byte === SCS.NUL ? 0 : 1;
    else if (SCS_ONLY.includes(byte)) seen.likely += at + length <= bytes.length ? 1 : 0;
    else if (isConfirmed(bytes.subarray(at, at + length))) {
      seen.sure++;
      startsWithControl ||= seen.text + seen.unknown === 0;
      const { setting, parameters } = settingOf(bytes.subarray(at, at + length));
      if (byte === SCS.CSP && setting === SET.codePage && seen.text === 0) label = wordAt(parameters, 2);
      endsItsOwnPages ||= byte === SCS.PP && bytes[at + 1] === MOVE.toLine;
    } else seen.unknown++;
    endsItsOwnPages ||= (byte === SCS.FF || byte === SCS.RFF) && at + 2 < bytes.length;
  }
  const tolerated = 2 * seen.sure + (startsWithControl ? 8 + bytes.length / 100 : 0);
  const isWrapped = bytes[0] === SCS.ATRN && seen.text === 0;
  const isLikely = seen.likely > 0 && seen.unknown === 0 && (seen.lineEnds > 0 || isWrapped);
  const isScs = ((seen.sure > 0 && seen.unknown <= tolerated) || isLikely) && (isWrapped || !isAscii(bytes));
  return { isScs, endsItsOwnPages, label, text: text.subarray(0, seen.text) };
}

function isConfirmed(control: Buffer): boolean {
  if (control[0] === SCS.PP) return MOVES.includes(control[1] ?? 0);
  return control[0] === SCS.CSP && SETTINGS.includes(settingOf(control).setting);
}
