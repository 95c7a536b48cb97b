import { UsageError } from '../../base/faults/usage-error.ts';
import { nameInFolder } from '../../base/settings/config-files.ts';

/** Neither code, nor anything that hooks.ts could import as code, nor a key. */
const KINDS = 'yaml yml csv tsv txt html xml ppfa pdf png jpg jpeg gif tif tiff gdf ttf otf'.split(' ');
const MAX_NAME_CHARACTERS = 200;

/** Whether the API may show and change a file of this name. */
export function isEditable(name: string): boolean {
  return (
    name.length <= MAX_NAME_CHARACTERS &&
    nameInFolder(name) === name &&
    !/(^|\/)(\.|node_modules\/)|[\p{Cc}:]/iu.test(name) &&
    KINDS.includes(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '')
  );
}

export function requireEditable(name: string): void {
  if (isEditable(name)) return;
  throw new UsageError(
    `"${name}" cannot be read or changed here. Give a plain name within the config folder that ends in one of: ${KINDS.join(', ')}. Hook code and keys come only from the folder itself.`,
  );
}
