import { attributeName } from '../../shared/base/settings/attributes.ts';
import { looseName } from '../../shared/base/text/loose-name.ts';

/** What CL and JCL call our attributes. */
const HOST_KEYWORDS = new Map([
  ['form', 'formType'],
  ['forms', 'formType'],
  ['usrdta', 'userData'],
  ['usrdfndta', 'userDefinedData'],
  ['splfname', 'file'],
  ['splnbr', 'fileNumber'],
  ['outq', 'queue'],
  ['jobname', 'job'],
  ['dest', 'destination'],
]);

/** `userData` for `USRDTA` or `user-data`. Nothing for what cannot be a name. */
export function hostAttributeName(written: string): string | undefined {
  if (!/^[a-z][\w -]{0,39}$/i.test(written)) return undefined;
  return (
    HOST_KEYWORDS.get(looseName(written)) ??
    attributeName(
      written
        .trim()
        .replace(/[ _-]+/g, '-')
        .replace(/-$/, ''),
    )
  );
}
