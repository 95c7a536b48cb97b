/** The first bytes of SCS controls, by IBM's abbreviations. */
export const SCS = {
  NUL: 0x00,
  ATRN: 0x03,
  VCS: 0x04,
  HT: 0x05,
  RNL: 0x06,
  GE: 0x08,
  VT: 0x0b,
  FF: 0x0c,
  CR: 0x0d,
  SO: 0x0e,
  SI: 0x0f,
  NL: 0x15,
  BS: 0x16,
  UBS: 0x1a,
  IRS: 0x1e,
  LF: 0x25,
  SA: 0x28,
  /** Starts a control with a class, a length and parameters. */
  CSP: 0x2b,
  IRT: 0x33,
  PP: 0x34,
  TRN: 0x35,
  NBS: 0x36,
  IT: 0x39,
  RFF: 0x3a,
  SUB: 0x3f,
} as const;

/** The second byte of PP. */
export const MOVE = { toColumn: 0xc0, toLine: 0xc4, right: 0xc8, down: 0x4c } as const;

/** CSP controls: the class, and for classes X'D1' on, the type that follows the length. */
export const SET = {
  horizontalFormat: 0xc1,
  verticalFormat: 0xc2,
  lineDensity: 0xc6,
  codePage: 0xd101,
  font: 0xd105,
  localCodePage: 0xd181,
  beginBold: 0xd18a,
  endBold: 0xd18e,
  lineDistance: 0xd215,
  characterDistance: 0xd229,
  pageSize: 0xd240,
  beginUnderline: 0xd40a,
  endUnderline: 0xd40e,
} as const;

/** Controls with no effect on the text: superscript, subscript, bell, repeat, switch, keyboard. */
export const IDLE_CONTROLS: readonly number[] = [0x09, 0x38, 0x2f, 0x0a, 0x2a, 0x14, 0x24];
/** The same among CSP controls: error actions, drawers, quality, margins, justification, rotation. */
export const IDLE_SETTINGS: readonly number[] = [
  0xc8, 0xd187, 0xd203, 0xd207, 0xd209, 0xd20a, 0xd20d, 0xd211, 0xd22a, 0xd22f, 0xd245, 0xd248, 0xd249,
  0xd24c, 0xd285, 0xd3f6,
];

/** The length of the control at `at`. Where that cannot be known yet, it reaches past the end. */
export function controlLength(bytes: Buffer, at: number): number {
  switch (bytes[at]) {
    case SCS.PP:
    case SCS.SA:
      return 3;
    case SCS.VCS:
    case SCS.GE:
      return 2;
    case SCS.CSP:
      return 2 + Math.max(1, bytes[at + 2] ?? 1);
    case SCS.TRN:
    case SCS.ATRN:
      return 2 + (bytes[at + 1] ?? 0);
    default:
      return 1;
  }
}

/** For a whole CSP control: its entry in `SET`, and its parameters. */
export function settingOf(control: Buffer): { setting: number; parameters: Buffer } {
  const group = control[1] ?? 0;
  if (group < 0xd1) return { setting: group, parameters: control.subarray(3) };
  return { setting: (group << 8) | (control[3] ?? 0), parameters: control.subarray(4) };
}

/** A two-byte parameter; 0, which means "no change", if it is left out. */
export function wordAt(parameters: Buffer, at: number): number {
  return at + 2 <= parameters.length ? parameters.readUInt16BE(at) : 0;
}
