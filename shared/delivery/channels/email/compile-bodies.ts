import { Hold } from '../../../base/faults/hold.ts';
import { asHtml } from '../../../base/templates/escapes.ts';
import { compileTemplate, type Escape, type Values } from '../../../base/templates/template.ts';
import type { ChannelContext } from '../channel.ts';
import type { EmailFiles } from './email-files.ts';
import type { EmailSettings } from './email-settings.ts';
import { abridge, type PlannedBody, passagesOf } from './planned-body.ts';

/** For each body, of what its plan must store: the fixed text of a file does not count. */
const MAX_BODY_CHARACTERS = 50_000;

interface Bodies {
  readonly body: PlannedBody | undefined;
  readonly html: PlannedBody | undefined;
}

export function compileBodies(
  settings: EmailSettings,
  files: EmailFiles,
  { vocabulary, place }: ChannelContext,
): (values: Values) => Bodies {
  function compile(key: 'body' | 'html', escapeValue?: Escape): (values: Values) => PlannedBody | undefined {
    const file = files[`${key}File`];
    const source = file?.source ?? settings[key];
    if (source === undefined) return () => undefined;
    const at = place.at(file ? `${key}File` : key);
    if (file && settings[key] !== undefined) throw at.error(`Give "${key}" or "${key}File", not both.`);
    if (settings.reportAs === 'body') throw at.error('The report is the body. Remove this, or "reportAs".');
    const template = compileTemplate(source, vocabulary, at, escapeValue);
    const passages = file && passagesOf(source);
    return (values) => {
      const text = template.render(values);
      const planned = file && passages ? { file: file.name, parts: abridge(text, passages) } : text;
      if (JSON.stringify(planned).length <= MAX_BODY_CHARACTERS) return planned;
      const advice = file ? 'Put less into it from the document.' : `Move it to a file, with "${key}File".`;
      throw new Hold(`The email's body is past the limit of ${MAX_BODY_CHARACTERS} characters. ${advice}`, {
        code: 'limit-exceeded',
      });
    };
  }
  const [body, html] = [compile('body'), compile('html', asHtml)];
  return (values) => ({ body: body(values), html: html(values) });
}
