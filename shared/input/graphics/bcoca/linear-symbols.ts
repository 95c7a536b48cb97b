import { hex } from '../../reading/findings.ts';
import { hostText, INTERNATIONAL } from '../host-text.ts';
import { Undrawable } from '../picture.ts';
import type { SymbolPlan } from './symbol-plan.ts';

type Planner = (data: string, modifier: number, bytes: Buffer) => SymbolPlan | undefined;

const WITH_CHECK = 2;
/** Code 128's own code page is 37, with the function characters in place of these. */
const FUNCTIONS: Readonly<Record<string, string>> = {
  '±': '^FNC1',
  '²': '^FNC2',
  '³': '^FNC3',
  '´': '^FNC4',
  '\x9f': '\x7f',
  '\x82': '\x1c',
  '^': '^^',
};
const FNC1 = '±';
const SHIFTS: Readonly<Record<string, string>> = { a: '^SFT$', b: '^SFT%', c: '^SFT/', d: '^SFT+' };
/** By modifier: the format code, and how the customer's part is coded. */
const AUSTRALIA: Readonly<Record<number, readonly [string, string]>> = {
  1: ['11', 'numeric'],
  2: ['59', 'numeric'],
  3: ['59', 'character'],
  5: ['62', 'numeric'],
  6: ['62', 'character'],
  8: ['45', 'numeric'],
};
/** Modifiers 0 to 4, and the height of each that is a single row. */
const DATABARS: readonly (readonly [string, number?])[] = [
  ['omni', 33],
  ['truncated', 13],
  ['stacked'],
  ['stackedomni'],
  ['limited', 10],
];
/** A GS1 element of a length that its identifier fixes, or one that runs to the next FNC1. */
const GS1_ELEMENT =
  /(00)(\d{18})|(0[1-3])(\d{14})|(1[1-9])(\d{6})|(20)(\d\d)|(3[1-6]\d\d)(\d{6})|(41\d)(\d{13})|((?:2[3-5]|4[02]|71)\d|(?:39|43|7\d|8\d)\d\d|\d\d)([^±]*)/g;

function twoWidths(encoder: string, data: string, isChecked: boolean): SymbolPlan {
  const options = { includecheck: isChecked, includecheckintext: isChecked };
  return { shape: 'linear', encoder, data, options, text: isChecked || data, ratio: 2.5 };
}

function retail(encoder: string, data: string, addOn = 0): SymbolPlan {
  return {
    shape: 'retail',
    encoder,
    data: addOn ? `${data.slice(0, -addOn)} ${data.slice(-addOn)}` : data,
    text: data,
  };
}

const supplement =
  (digits: number, bases: readonly string[]): Planner =>
  (data, modifier) => {
    const base = bases[modifier - 1];
    if (modifier > 0) return base ? retail(base, data, digits) : undefined;
    return { shape: 'linear', encoder: `ean${digits}`, data, text: data, textAbove: true, modulesHigh: 60 };
  };

const postal = (encoder: string, data: string): SymbolPlan => ({ shape: 'postal', encoder, data });

function bracketed(data: string): string {
  const marked = data.replace(GS1_ELEMENT, (_, ...groups) => {
    const [identifier, value = ''] = groups.slice(0, -2).filter((group) => group !== undefined);
    return `(${identifier})${value}`;
  });
  return marked.replaceAll(FNC1, '');
}

/** The printer always makes the last check digit by modulo 10. Modifiers 4 to 9 put one by modulo 11 before it. */
function msi(data: string, modifier: number): SymbolPlan | undefined {
  if (modifier < 1 || modifier > 9) return undefined;
  const weights = modifier % 2 ? 6 : 8;
  const sum = [...data]
    .reverse()
    .reduce((total, digit, index) => total + Number(digit) * (2 + (index % weights)), 0);
  const digit = modifier < 6 ? sum % 11 : (11 - (sum % 11)) % 11;
  if (digit === 10 && [4, 5, 8, 9].includes(modifier))
    throw new Undrawable('its data has no check digit by modulo 11');
  const options =
    modifier > 1 ? { includecheck: true, checktype: modifier === 3 ? 'mod1010' : 'mod10' } : undefined;
  return {
    shape: 'linear',
    encoder: 'msi',
    data: modifier > 3 ? `${data}${digit % 10}` : data,
    options,
    text: data,
    ratio: 2,
  };
}

function code128(modifier: number, bytes: Buffer): SymbolPlan {
  const isPackage = modifier === 6;
  const given = hostText(37)(isPackage ? bytes.subarray(4 + bytes.readUInt8(3)) : bytes);
  const data = [...given].map((character) => FUNCTIONS[character] ?? character).join('');
  const text = modifier === 4 ? bracketed(given) : given.replace(/[^ -~]/g, '');
  const omission =
    modifier > 4
      ? 'the banner and identification bars of its Intelligent Mail symbol are not drawn'
      : undefined;
  return { shape: 'linear', encoder: 'code128', data, options: { parsefnc: true }, text, omission };
}

function dataBar(modifier: number, bytes: Buffer): SymbolPlan | undefined {
  const given = hostText(37)(bytes);
  const isExpanded = modifier >= 0x11 && modifier <= 0x1b;
  const [name, modulesHigh] = isExpanded
    ? modifier === 0x11
      ? ['expanded', 34]
      : ['expandedstacked']
    : (DATABARS[modifier] ?? []);
  if (!name) return undefined;
  const text = isExpanded ? bracketed(given) : `(01)${given}`;
  // The last of the 14 digits is shown, but neither checked nor encoded.
  const data = isExpanded ? text : text.slice(0, 17);
  const options = modifier > 0x11 ? { segments: (modifier - 0x11) * 2 } : undefined;
  return {
    shape: modulesHigh ? 'linear' : 'matrix',
    encoder: `databar${name}`,
    data,
    options,
    text,
    mils: 10,
    modulesHigh,
  };
}

const PLANNERS: Readonly<Record<number, Planner>> = {
  1: (data, modifier) =>
    twoWidths(/^[\dA-Z .$/+%-]*$/.test(data) ? 'code39' : 'code39ext', data, modifier === WITH_CHECK),
  2: msi,
  3: (data) => retail('upca', data),
  5: (data) => retail('upce', data),
  6: supplement(2, ['upca', 'upce']),
  7: supplement(5, ['upca', 'upce']),
  8: (data) => retail('ean8', data),
  9: (data) => retail('ean13', data),
  10: (data, modifier) => twoWidths('industrial2of5', data, modifier === WITH_CHECK),
  11: (data, modifier) => twoWidths('matrix2of5', data, modifier === WITH_CHECK),
  12: (data, modifier) => ({
    ...twoWidths('interleaved2of5', data, modifier >= WITH_CHECK),
    text: true,
    bearers: modifier === 3 ? 'box' : modifier === 4 ? 'rules' : undefined,
  }),
  13: (data, modifier) => ({
    ...twoWidths('rationalizedCodabar', data, modifier === WITH_CHECK),
    text: data.slice(1, -1),
  }),
  17: (_, modifier, bytes) => code128(modifier, bytes),
  22: supplement(2, ['ean13']),
  23: supplement(5, ['ean13']),
  24: (data, modifier) => postal(modifier === 4 ? 'planet' : 'postnet', data),
  26: (data, modifier) => postal(modifier === 1 ? 'kix' : 'royalmail', data),
  27: (data, modifier) =>
    modifier === 0 ? postal('japanpost', data.replace(/^(\d{3})-?(\d{4})-?/, '$1$2')) : undefined,
  31: (data, modifier) => {
    const [format, custinfoenc] = AUSTRALIA[modifier] ?? [];
    if (!format || !custinfoenc) return undefined;
    return {
      ...postal('auspost', format + data),
      options: { custinfoenc },
      text: `${format} ${data}`,
      textAbove: true,
    };
  },
  33: (data) => ({
    shape: 'linear',
    encoder: 'code93',
    data: data.replace(/[a-d]/g, (shift) => SHIFTS[shift] ?? ''),
    options: { includecheck: true, parsefnc: true },
    text: data.replace(/[a-d]/g, '■'),
  }),
  34: (data) => ({
    ...postal('onecode', data),
    text: data.replace(/^(..)(...)(9.{8}|.{6})(.*?)(?<=^.{20})/, '$1 $2 $3 $4 ').trim(),
  }),
  36: (_, modifier, bytes) => dataBar(modifier, bytes),
};

export function planLinear(type: number, modifier: number, bytes: Buffer): SymbolPlan {
  const plan = PLANNERS[type]?.(hostText(INTERNATIONAL)(bytes), modifier, bytes);
  if (!plan)
    throw new Undrawable(`its symbology, type ${hex(type)} with modifier ${hex(modifier)}, is not drawn`);
  return plan;
}
