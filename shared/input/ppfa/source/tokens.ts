import { ConfigError } from '../../../base/settings/place.ts';

export interface Token {
  readonly kind: 'word' | 'number' | 'quoted' | 'sign';
  /** A word in upper case; a literal without its quotes. */
  readonly text: string;
  /** `file:line:column` */
  readonly place: string;
}

const SEQUENCE_NUMBER = /^(.{72})[A-Z\d]{3}\d{5} *$/gm;
const TOKEN = new RegExp(
  [
    String.raw`\s+`,
    // One comment may hold another, which is how a line is commented out.
    String.raw`/\*(?:(?!\*/|/\*).)*/\*(?:(?!\*/).)*\*/(?:(?!\*/|/\*).)*\*/`,
    String.raw`/\*[^]*?\*/`,
    String.raw`(?<quoted>'(?:[^'\n]|'')*')`,
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?=(?:IN|MM|CM|POINTS|PELS|LPI|CPI)?(?![\w@#$])))`,
    String.raw`(?<word>[\p{L}\d_@#$][\p{L}\d_@#$-]*)`,
    String.raw`(?<sign>[;,()*=+-]|/(?!\*))`,
  ].join('|'),
  'iuy',
);

/** The tokens of each command, without comments and without the sequence numbers in columns 73 to 80. */
export function splitCommands(source: string, shownAs: string): Token[][] {
  const text = source.replace(SEQUENCE_NUMBER, '$1');
  const commands: Token[][] = [];
  let tokens: Token[] = [];
  let line = 1;
  let lineStart = 0;
  for (let at = 0; at < text.length; ) {
    const place = `${shownAs}:${line}:${at - lineStart + 1}`;
    TOKEN.lastIndex = at;
    const found = TOKEN.exec(text);
    if (!found) throw new ConfigError([`${place}: ${whyUnreadable(text.slice(at, at + 2))}`]);
    const { quoted, number, word, sign } = found.groups ?? {};
    if (quoted) tokens.push({ kind: 'quoted', text: quoted.slice(1, -1).replaceAll("''", "'"), place });
    else if (number) tokens.push({ kind: 'number', text: number, place });
    else if (word) tokens.push({ kind: 'word', text: word.toUpperCase(), place });
    else if (sign === ';') {
      if (tokens.length > 0) commands.push(tokens);
      tokens = [];
    } else if (sign) tokens.push({ kind: 'sign', text: sign, place });
    for (const { index } of found[0].matchAll(/\n/g)) [line, lineStart] = [line + 1, at + index + 1];
    at += found[0].length;
  }
  if (tokens[0]) throw new ConfigError([`${tokens[0].place}: This command has no ";" at its end.`]);
  return commands;
}

function whyUnreadable(start: string): string {
  if (start === '/*') return 'This comment has no "*/" at its end.';
  if (start.startsWith("'")) return 'This text has no closing quote on its line.';
  return `${JSON.stringify(start.charAt(0))} has no meaning in PPFA outside 'quotes'.`;
}
