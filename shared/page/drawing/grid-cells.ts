export interface TextStyle {
  readonly bold?: boolean;
  readonly underline?: boolean;
}

export interface StyledSpan extends TextStyle {
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

/** Takes the second column of a wide character. A Unicode noncharacter, so no text holds it. */
export const WIDE_FILLER = '\uFFFF';
