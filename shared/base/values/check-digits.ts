function fromTheRight(digits: string): number[] {
  return [...digits].reverse().map(Number);
}

function toTen(terms: readonly number[]): string {
  return String((10 - (terms.reduce((sum, term) => sum + term, 0) % 10)) % 10);
}

export function gs1CheckDigit(digits: string): string {
  return toTen(fromTheRight(digits).map((digit, at) => (at % 2 ? digit : digit * 3)));
}

export function luhnCheckDigit(digits: string): string {
  return toTen(fromTheRight(digits).map((digit, at) => (at % 2 ? digit : digit * 2 - (digit > 4 ? 9 : 0))));
}

/** "Modulo 10, recursive", of Swiss payment references. */
export function swissCheckDigit(digits: string): string {
  let carry = 0;
  for (const digit of digits) carry = Number('0946827135'[(carry + Number(digit)) % 10]);
  return toTen([carry]);
}

/** ISO 7064 MOD 97-10, of IBANs and creditor references: the first four characters count last. */
export function remainderBy97(code: string): number {
  let remainder = 0;
  for (const character of code.slice(4) + code.slice(0, 4)) {
    const value = Number.parseInt(character, 36);
    remainder = (remainder * (value > 9 ? 100 : 10) + value) % 97;
  }
  return remainder;
}
