import Big from 'big.js';

export type Decimal = Big;

/** A quotient that does not end is cut here. */
export const MAX_DECIMALS = 20;

/** Exact decimals that round half up, and never print an exponent. */
export const Decimal: Big.BigConstructor = Big();
Decimal.DP = MAX_DECIMALS;
Decimal.RM = Big.roundHalfUp;
Decimal.NE = -1e6;
Decimal.PE = 1e6;
