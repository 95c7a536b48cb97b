import { unitOf } from '../../output/geometry.ts';
import { isCode, numberSpelled } from '../../yaml/written-number.ts';
import { isLength, type Setting, takes, takesAnyText } from './setting.ts';

const BARE_NUMBER = /^-?(\d+(\.\d+)?|\.\d+)$/;
/** Places and extents. Letters and lines are measured in points. */
const IN_MILLIMETRES = /^(at|from|to|width|height|top|bottom|continueAt|paper)$/;

/** What a bare number in a length box is taken for. Blank means points. */
export function unitFor({ name, value }: Setting): string {
  return unitOf(value) ?? (!Number(value) && IN_MILLIMETRES.test(name) ? 'mm' : '');
}

/** What was typed, as the setting's value. It is never read as YAML: but for a number or a yes or no that the schema takes, it stays the very text. */
export function typedValue(text: string, setting: Setting): unknown {
  const { schema } = setting;
  const [isText, bare] = [takesAnyText(schema), text.trim()];
  if ((isText ? text : bare) === '') return undefined;
  if (takes(schema, 'boolean') && /^(true|false)$/.test(text)) return text === 'true';
  if (!BARE_NUMBER.test(bare)) return text;
  if (isLength(schema) && unitFor(setting)) return bare + unitFor(setting);
  if (isCode(bare) || !takes(schema, 'number', 'integer')) return text;
  const number = numberSpelled(bare);
  return isText && String(number) !== text ? text : number;
}
