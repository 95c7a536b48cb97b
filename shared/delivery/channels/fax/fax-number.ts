import { Hold } from '../../../base/faults/hold.ts';

const NORTH_AMERICA = '1';
/** Countries whose numbers are dialled the same at home as after the country code. */
const WITHOUT_TRUNK_ZERO = ['30', '34', '39', '45', '47', '48', '52', '65', '351', '352', '420', '852'];

/** The digits of a number in international form. Whatever could be read in two ways is held. */
export function parseFaxNumber(text: string, countryCode: string | undefined): string {
  const refuse = (why: string): Hold =>
    new Hold(`${JSON.stringify(text)} is not a fax number: ${why}.`, { code: 'address-invalid' });
  const international = countryCode === NORTH_AMERICA ? /^(\+|00|011)/ : /^(\+|00)/;
  const written = text.replace(/^((?:\+|00)\s*\d{1,3})\s*\(0\)/, '$1').replace(/[\p{Zs}\p{Pd}()./]/gu, '');
  if (!/^\+?\d+$/.test(written)) throw refuse('it must be one number, with no letters or extension');
  const digits = international.test(written)
    ? written.replace(international, '')
    : fromNational(written, countryCode);
  if (digits === undefined) {
    throw refuse(
      countryCode
        ? 'write it with its area code, or start it with "+"'
        : 'start it with "+" and the country, or set "countryCode"',
    );
  }
  const whole = digits.startsWith(NORTH_AMERICA) ? /^1[2-9]\d{9}$/ : /^[2-9]\d{7,14}$/;
  if (!whole.test(digits)) throw refuse('it has too few or too many digits, or no country');
  return digits;
}

function fromNational(digits: string, countryCode: string | undefined): string | undefined {
  if (countryCode === undefined) return undefined;
  if (countryCode === NORTH_AMERICA) return countryCode + digits.replace(/^1/, '');
  if (WITHOUT_TRUNK_ZERO.includes(countryCode)) return countryCode + digits;
  return digits.startsWith('0') ? countryCode + digits.slice(1) : undefined;
}
