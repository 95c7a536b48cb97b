export const FORMAT_NAMES = ['text', 'asa', 'machine', 'prtctl', 'scs', 'afp', 'gdf', 'xml'] as const;
