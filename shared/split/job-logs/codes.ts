import { UsageError } from '../../base/faults/usage-error.ts';

export const NOT_RUN = 'FLUSH';
export const UNKNOWN = 'NONE';

/** From the least grave. All rank above completion codes, and below abends. */
const SPECIAL = [NOT_RUN, UNKNOWN, 'ABNRM', 'IPL', 'JFAIL', 'AUTH', 'JCLER'];
const BAND = 10_000;

export const completionCode = (value: string | number): string => `C${`${Number(value)}`.padStart(4, '0')}`;

export const isCompletion = (code: string): boolean => /^C\d{4}$/.test(code);
export const isAbend = (code: string): boolean => /^(S[0-9A-F]{3}|U\d{4})$/.test(code);

/** The host gives both parts of an abend, one of them zero. */
export function abendCode(system: string, user: string): string {
  return system === '000' ? `U${user}` : `S${system}`;
}

export function rankOf(code: string): number {
  if (isCompletion(code)) return Number(code.slice(1));
  if (!isAbend(code)) return BAND + SPECIAL.indexOf(code);
  return code.startsWith('U')
    ? 2 * BAND + Number(code.slice(1))
    : 3 * BAND + Number.parseInt(code.slice(1), 16);
}

export function highestCode(codes: readonly string[]): string | undefined {
  return codes.toSorted((a, b) => rankOf(b) - rankOf(a))[0];
}

const WORDED: Readonly<Record<string, string>> = {
  'JCL ERROR': 'JCLER',
  'CONV ERROR': 'JCLER',
  'SEC ERROR': 'AUTH',
  CANCELED: 'JFAIL',
  'SYS FAIL': 'IPL',
};

/** A code as hosts write it: `08`, `RC=0008`, `CC 0008`, `*S0C7`, `ABEND U4038`, `JCL ERROR`. */
export function hostCode(written: string): string | undefined {
  const text = written.trim().toUpperCase();
  const bare = text.replace(/^(RC=|CC |ABEND[= ]|AB )/, '').replace(/[*\s-]/g, '');
  if (/^C?\d{1,4}$/.test(bare)) return completionCode(bare.replace('C', ''));
  return isAbend(bare) || SPECIAL.includes(bare) ? bare : WORDED[text];
}

const ORDERINGS: Readonly<Record<string, (difference: number) => boolean>> = {
  '<': (difference) => difference < 0,
  '<=': (difference) => difference <= 0,
  '>': (difference) => difference > 0,
  '>=': (difference) => difference >= 0,
};

export interface CodeTest {
  holds(code: string): boolean;
  /** With `?`, for an index. Absent unless the test is of equality. */
  readonly pattern?: string | undefined;
}

/** A test such as `S0C7`, `SX37` (X is any digit), `>4` or `<>C0000`. Throws `UsageError`. */
export function compileCodeTest(written: string): CodeTest {
  const [, operator = '=', operand = ''] =
    /^(<>|<=|>=|<|>|=)?\s*(.*)$/s.exec(written.trim().toUpperCase()) ?? [];
  const exact = hostCode(operand);
  const generic = /^(S[0-9A-FX]{3}|[UC][\dX]{4})$/.test(operand);
  if (!exact && !generic)
    throw new UsageError(
      `"${written}" is not a code. Write one such as C0008, S0C7, SX37, U4038, JCLER or ">4".`,
    );
  const ordering = ORDERINGS[operator];
  if (!ordering) {
    const pattern = new RegExp(`^${exact ?? operand.replaceAll('X', '[0-9A-F]')}$`);
    const equal = operator === '=';
    return {
      holds: (code) => pattern.test(code) === equal,
      pattern: equal ? (exact ?? operand.replaceAll('X', '?')) : undefined,
    };
  }
  if (!exact || SPECIAL.includes(exact))
    throw new UsageError(`The code "${operand}" has no order. Compare it with = or <>.`);
  return { holds: (code) => ordering(rankOf(code) - rankOf(exact)) };
}
