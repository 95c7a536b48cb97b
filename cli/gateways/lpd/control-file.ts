import { isIP } from 'node:net';
import { hostAttributeName } from '../host-attribute-name.ts';

/** One data file that a control file asks to have printed. */
export interface PrintedFile {
  /** Its name in the protocol, such as `dfA123HOST`. */
  readonly dataName: string;
  /** Its name where it came from. */
  readonly name: string | undefined;
  readonly attributes: Record<string, string>;
}

const PRINT_COMMANDS = 'cdfglnoprtv';
const FORTRAN_CONTROL = 'r';
const PLAIN_ATTRIBUTES: Readonly<Record<string, string>> = {
  H: 'host',
  P: 'user',
  J: 'job',
  T: 'title',
  C: 'class',
};
/** `-oformType=STMT`, as an IBM i's DESTOPT or a z/OS LPR option adds it, or the same after `O` or `Z`. */
const OPTION = /^(?:- ?o ?|-|[OZ](?:-o ?)?)([^=]+)=(.*)$/;
const QUALIFIED_JOB = /^(\d{6})\/([^/ ]{1,10})\/([^/ ]{1,10})$/;
const DATA_SET_NAME = /^[A-Z@#$][A-Z0-9@#$-]{0,7}(\.[A-Z@#$][A-Z0-9@#$-]{0,7}){2,}$/;
const NO_NAME = /^\(?(stdin|standard input)\)?$/i;
const MAX_ATTRIBUTE_CHARACTERS = 255;
const MAX_OPTIONS = 20;

/** Reads an RFC 1179 control file. It yields at least one file, and copies count once. */
export function readControlFile(text: string): PrintedFile[] {
  const job: Record<string, string> = {};
  const options = new Map<string, string>();
  const commands = new Map<string, string>();
  const names: string[] = [];

  for (const line of text.split(/[\r\n\0]+/)) {
    const command = line.charAt(0);
    const operand = clipped(line.slice(1));
    if (!operand) continue;
    const [, written = '', value = ''] = OPTION.exec(line) ?? [];
    const option = hostAttributeName(written);
    const plain = PLAIN_ATTRIBUTES[command];
    if (option && options.size < MAX_OPTIONS)
      options.set(option, clipped(value).replace(/^(['"])(.*)\1$/, '$2'));
    else if (plain) job[plain] = operand;
    else if (command === 'N') names.push(operand);
    else if (PRINT_COMMANDS.includes(command)) commands.set(operand, command);
  }
  // IBM i sends its own address as the class.
  if (isIP(job.class ?? '')) delete job.class;
  const [, jobNumber, user = '', jobName = ''] = QUALIFIED_JOB.exec(job.job ?? '') ?? [];
  if (jobNumber) Object.assign(job, { jobNumber, user: job.user ?? user, job: jobName });

  if (commands.size === 0) commands.set('', '');
  // Senders put a file's N line before its print line or after it, and some repeat it for each copy.
  const sources = names.length > commands.size ? [...new Set(names)] : names;
  return [...commands].map(([dataName, command], index) => {
    const source = sources.length === commands.size ? sources[index] : undefined;
    const name = [source, job.job].find((one) => one && !NO_NAME.test(one))?.replace(/^.*[/\\](?=.)/, '');
    const attributes = {
      ...job,
      ...(name && { file: fileOf(name) }),
      ...(command === FORTRAN_CONTROL && { carriageControl: 'asa' }),
      ...Object.fromEntries(options),
    };
    return { dataName, name, attributes };
  });
}

export function clipped(text: string): string {
  return text.trim().slice(0, MAX_ATTRIBUTE_CHARACTERS);
}

/** The last qualifier of a z/OS data set is no extension. */
function fileOf(name: string): string {
  return DATA_SET_NAME.test(name) ? name : name.replace(/(?<=.)\.\w+$/, '');
}
