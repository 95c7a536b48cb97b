/** In a letter's id, an odd number is the small letter with this accent, and the next is its capital. */
const ACCENTS: Readonly<Record<number, string>> = {
  1: '',
  11: '\u0301',
  13: '\u0300',
  15: '\u0302',
  17: '\u0308',
  19: '\u0303',
  21: '\u030c',
  23: '\u0306',
  25: '\u030b',
  27: '\u030a',
  29: '\u0307',
  31: '\u0304',
  41: '\u0327',
  43: '\u0328',
};

/** Ids without their trailing zeros, each followed by its character. */
const OTHERS = `
  LA51æ LA52Æ LD61đ LD62Ð LD63ð LD64Ð LF51ﬀ LF53ﬁ LF55ﬂ LF57ﬃ LF59ﬄ LI61ı LL61ł LL62Ł LO51œ LO52Œ LO61ø LO62Ø
  LS61ß LT63þ LT64Þ ND011¹ ND021² ND031³ NF01½ NF04¼ NF05¾ SA01+ SA02± SA03< SA04= SA05> SA06÷ SA07× SC01¤
  SC02£ SC03$ SC04¢ SC05¥ SC07ƒ SC20€ SD11´ SD13\` SD15^ SD17¨ SD19~ SD41¸ SM01# SM02% SM03& SM04* SM05@ SM06[
  SM07\\ SM08] SM11{ SM13| SM14} SM15¯ SM17µ SM19° SM20º SM21ª SM24§ SM25¶ SM34† SM35‡ SM52© SM53® SM54™ SM56‰
  SM57• SM65¦ SM66¬ SM90— SD63· SP02! SP03¡ SP04" SP05' SP06( SP07) SP08, SP09_ SP10- SP11. SP12/ SP13: SP14;
  SP15? SP16¿ SP17« SP18» SP19‘ SP20’ SP21“ SP22” SP23„ SP26‚ SP27‹ SP28› SP32- SS68– SV52…`;

const BY_ID = new Map([
  ...OTHERS.trim()
    .split(/\s+/)
    .map((entry): [string, string] => [entry.slice(0, -1).padEnd(8, '0'), entry.slice(-1)]),
  ['SP010000', ' '],
  ['SP300000', '\xa0'],
]);

/** The character that one of IBM's graphic character ids (GCGID) stands for, as far as Latin text goes. */
export function characterOfId(id: string): string | undefined {
  const listed = BY_ID.get(id);
  if (listed) return listed;
  const [, unicode] = /^U(?:NIC|000)([\dA-F]{4})$/.exec(id) ?? [];
  if (unicode) return String.fromCharCode(Number.parseInt(unicode, 16));
  const [, digit] = /^ND(0[1-9]|10)0000$/.exec(id) ?? [];
  if (digit) return digit.charAt(1);
  const [, letter, number] = /^L([A-Z])(\d\d)0000$/.exec(id) ?? [];
  const isSmall = Number(number) % 2 === 1;
  const accent = ACCENTS[Number(number) - (isSmall ? 0 : 1)];
  if (letter === undefined || accent === undefined) return undefined;
  const composed = ((isSmall ? letter.toLowerCase() : letter) + accent).normalize('NFC');
  return composed.length === 1 ? composed : undefined;
}
