import type { Page } from '../../../page/model/page.ts';

export interface Separator {
  readonly side: 'START' | 'END' | 'CONT';
  readonly name: string;
  readonly id: string;
  readonly user?: string | undefined;
  readonly system?: string | undefined;
}

/** `****A  START  JOB  198  PAYROLL ... SYS BSP1 ...`. The letter is the output class. */
const ROW = /^.?\*{3,4}[A-Z0-9] +(START|END|CONT) +((?:JOB|STC|TSU) *\d+|[JST]\d{7}) +(\S{1,8}) /;
/** The top of z/OS's detail box, whose lines read `* JOB NAME:  PAYROLL`. */
const BOX = /^ *\*\*(START|END|CONT)\*{3,}\1\*/;

/** MVS 3.8 pads a job's number with blanks. */
export const jobId = (printed: string): string => printed.replace(/ +/, ' ');

export function separatorOn({ lines }: Page): Separator | undefined {
  for (const line of lines) {
    if (!line.includes('***')) continue;
    const [, side, id = '', name = ''] = ROW.exec(line) ?? [];
    if (side)
      return { side: side as Separator['side'], id: jobId(id), name, system: / SYS (\S+)/.exec(line)?.[1] };
    const boxed = BOX.exec(line)?.[1];
    if (boxed) return inBox(boxed as Separator['side'], lines.join('\n'));
  }
  return undefined;
}

/** The job that a line of a separator names. */
export function separatorId(line: string): string | undefined {
  const id = line.includes('*')
    ? (ROW.exec(line)?.[2] ?? /^ *\* JOB ?ID: +(\w+)/.exec(line)?.[1])
    : undefined;
  return id && jobId(id);
}

function inBox(side: Separator['side'], text: string): Separator | undefined {
  const value = (label: string): string | undefined =>
    new RegExp(`\\* ${label}: +([\\w$#@]+)`).exec(text)?.[1];
  const [id, name] = [value('JOB ?ID'), value('JOB NAME')];
  return id && name ? { side, id, name, user: value('USER ID'), system: value('SYSTEM(?: ID)?') } : undefined;
}
