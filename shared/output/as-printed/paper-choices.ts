import { PAPER_NAMES } from '../../page/drawing/paper-sizes.ts';

// Apart from the schema, so that `convert` can offer them without loading zod.
export const SIZE_CHOICES = ['auto', 'form', ...PAPER_NAMES] as const;
export const ORIENTATION_CHOICES = ['auto', 'portrait', 'landscape'] as const;
