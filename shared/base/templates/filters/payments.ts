import { Hold } from '../../faults/hold.ts';
import { remainderBy97, swissCheckDigit } from '../../values/check-digits.ts';
import { asOneLine } from '../escapes.ts';
import { numberOf } from '../figure.ts';
import { isBlank, textOf } from '../text-of.ts';
import { type FilterCall, FilterMistake, type Filters } from './filter.ts';

const MAX_AMOUNT = '999999999.99';
const MAX_EPC_BYTES = 331;
const ADDRESS = { name: 70, street: 70, building: 16, postcode: 16, town: 35, country: 2 };
const NO_ADDRESS = Array<string>(7).fill('');

/** Each option fills one line of the payload, so that no value can add another. */
interface OptionReader {
  text(name: string, most: number, needed?: boolean): string;
  code(name: string, form: RegExp, checks?: (code: string) => boolean): string;
}

function optionsOf({ options }: FilterCall, required: readonly string[]): OptionReader {
  const absent = required.find((name) => options[name] === undefined);
  if (absent) throw new FilterMistake(`it needs the option "${absent}"`);
  const text = (name: string, most: number, needed = required.includes(name)): string => {
    const line = asOneLine(textOf(options[name])).trim().normalize('NFC');
    if (needed && line === '')
      throw new Hold(`the payment's ${name} is blank. Check its field or table`, { code: 'value-invalid' });
    if ([...line].length <= most) return line;
    throw new Hold(
      `the payment's ${name} has over ${most} characters. Shorten it, as with truncate: ${most}`,
      { code: 'value-invalid' },
    );
  };
  const code = (name: string, form: RegExp, checks: (code: string) => boolean = () => true): string => {
    const compact = text(name, 70).replaceAll(' ', '').toUpperCase();
    if (compact === '' || (form.test(compact) && checks(compact))) return compact;
    throw new Hold(`"${compact}" is not a valid ${name} for this payment. Check it for a slip`, {
      code: 'value-invalid',
    });
  };
  return { text, code };
}

/** Blank leaves the amount to the payer. */
function amountOf(value: unknown, { dialect }: FilterCall): string {
  if (isBlank(value)) return '';
  const amount = numberOf(value, dialect.decimalMark).value.round(2);
  if (amount.gt(0) && amount.lte(MAX_AMOUNT)) return amount.toFixed(2);
  throw new Hold(
    `a payment is from 0.01 to ${MAX_AMOUNT}, not ${amount}. Draw the code only "when:" something is due`,
    { code: 'value-invalid' },
  );
}

const checksBy97 = (code: string): boolean => remainderBy97(code) === 1;
const CREDITOR_REFERENCE = /^RF\d\d[A-Z\d]{1,21}$/;

export const PAYMENT_FILTERS: Filters = {
  epc_payment: {
    options: ['name', 'iban', 'bic', 'purpose', 'reference', 'text', 'note'],
    apply(value, call) {
      const { text, code } = optionsOf(call, ['name', 'iban']);
      const amount = amountOf(value, call);
      const [reference, remark] = [code('reference', CREDITOR_REFERENCE, checksBy97), text('text', 140)];
      if (reference && remark)
        throw new Hold('a SEPA payment has a reference or a text, not both. Remove one', {
          code: 'value-invalid',
        });
      const payload = [
        ...['BCD', '002', '1', 'SCT'],
        code('bic', /^[A-Z\d]{4}[A-Z]{2}[A-Z\d]{2}([A-Z\d]{3})?$/),
        text('name', 70),
        code('iban', /^[A-Z]{2}\d\d[A-Z\d]{11,30}$/, checksBy97),
        amount && `EUR${amount}`,
        code('purpose', /^[A-Z\d]{1,4}$/),
        ...[reference, remark, text('note', 70)],
      ]
        .join('\n')
        .trimEnd();
      if (Buffer.byteLength(payload) <= MAX_EPC_BYTES) return payload;
      throw new Hold(`a SEPA payment code holds ${MAX_EPC_BYTES} bytes. Shorten its text`, {
        code: 'value-invalid',
      });
    },
  },
  swiss_payment: {
    options: [
      ...['iban', 'currency', 'reference', 'text', 'billing'],
      ...Object.keys(ADDRESS).flatMap((part) => [part, `debtor_${part}`]),
    ],
    apply(value, call) {
      const { text, code } = optionsOf(call, ['iban', 'name', 'postcode', 'town']);
      const address = (of: string): string[] => [
        'S',
        ...Object.entries(ADDRESS).map(([part, most]) =>
          part === 'country'
            ? code(of + part, /^[A-Z]{2}$/) || 'CH'
            : text(of + part, most, part !== 'street' && part !== 'building'),
        ),
      ];
      const iban = code('iban', /^(CH|LI)\d{7}[A-Z\d]{12}$/, checksBy97);
      // The bank number of a QR-IBAN is from 30000 to 31999, and only it takes a QR reference.
      const isQrIban = /^.{4}3[01]/.test(iban);
      const reference = isQrIban
        ? code('reference', /^\d{27}$/, (digits) => digits.endsWith(swissCheckDigit(digits.slice(0, -1))))
        : code('reference', CREDITOR_REFERENCE, checksBy97);
      if (isQrIban && !reference)
        throw new Hold('a QR-IBAN needs a reference of 27 digits. Give "reference"', {
          code: 'value-invalid',
        });
      const billing = text('billing', 140);
      return [
        ...['SPC', '0200', '1', iban, ...address(''), ...NO_ADDRESS],
        ...[amountOf(value, call), code('currency', /^(CHF|EUR)$/) || 'CHF'],
        ...(isBlank(call.options.debtor_name) ? NO_ADDRESS : address('debtor_')),
        ...[isQrIban ? 'QRR' : reference ? 'SCOR' : 'NON', reference],
        ...[text('text', 140 - billing.length), 'EPD', billing],
      ]
        .join('\n')
        .trimEnd();
    },
  },
  creditor_reference: {
    apply(value) {
      const own = textOf(value).replace(/\s/g, '').toUpperCase();
      if (/^[A-Z\d]{0,21}$/.test(own))
        return own && `RF${String(98 - remainderBy97(`RF00${own}`)).padStart(2, '0')}${own}`;
      throw new Hold(`"${own}" cannot be a creditor reference, which has up to 21 letters and digits`, {
        code: 'value-invalid',
      });
    },
  },
};
