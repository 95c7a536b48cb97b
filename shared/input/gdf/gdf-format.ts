import type { InputFormat } from '../reading/input-format.ts';

/** A GDDM picture. */
export const gdf: InputFormat = {
  names: ['gdf'],
  open: async (context) => (await import('./open-gdf.ts')).openGdf(context),
};
