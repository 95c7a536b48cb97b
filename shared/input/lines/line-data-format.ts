import type { InputFormat } from '../reading/input-format.ts';

/** Records, with one of four kinds of carriage control. */
export const lineData: InputFormat = {
  names: ['text', 'asa', 'machine', 'prtctl'],
  open: async (context) => (await import('./open-line-data.ts')).openLineData(context),
};
