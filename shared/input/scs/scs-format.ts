import type { InputFormat } from '../reading/input-format.ts';

/** The SNA character string. */
export const scs: InputFormat = {
  names: ['scs'],
  open: async (context) => (await import('./open-scs.ts')).openScs(context),
};
