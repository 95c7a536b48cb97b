import { UsageError } from '../../base/faults/usage-error.ts';
import { MAX_GRID_PITCH } from '../../page/model/input-limits.ts';
import type { InputFormat } from '../reading/input-format.ts';
import type { InputSettings } from '../reading/input-settings.ts';

/** Structured fields, alone or among line data. */
export const afp: InputFormat = {
  names: ['afp'],
  mixesWith: ['asa', 'machine'],
  flags: [
    {
      syntax: '--resources <folder>',
      help: 'AFP overlays, fonts and other resources that the spool leaves out',
    },
    { syntax: '--form-definition <name>', help: 'the AFP form definition to use' },
    {
      syntax: '--grid <pitch>',
      help: 'AFP columns and lines to the inch (default: 20x12)',
      parse: parseGrid,
    },
  ],
  open: async (context) => (await import('./open-afp.ts')).openAfp(context),
};

function parseGrid(text: string): InputSettings['grid'] {
  const [charactersPerInch = 0, linesPerInch = 0, ...rest] = text.toLowerCase().split('x').map(Number);
  const fits = (pitch: number): boolean => pitch >= 1 && pitch <= MAX_GRID_PITCH;
  if (fits(charactersPerInch) && fits(linesPerInch) && rest.length === 0)
    return { charactersPerInch, linesPerInch };
  throw new UsageError(`Give columns and lines to the inch, each from 1 to ${MAX_GRID_PITCH}, such as 10x6.`);
}
