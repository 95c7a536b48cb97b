export * from './library/archive.ts';
export * from './library/convert.ts';
export * from './library/errors.ts';
export * from './library/hooks.ts';
export * from './library/operations.ts';
export * from './library/pipeline.ts';
