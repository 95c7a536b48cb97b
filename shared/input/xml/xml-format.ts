import type { InputFormat } from '../reading/input-format.ts';

/** Each document element is one page. */
export const xml: InputFormat = {
  names: ['xml'],
  flags: [{ syntax: '--element <name>', help: 'the XML element that is one document' }],
  open: async (context) => (await import('./open-xml.ts')).openXml(context),
};
