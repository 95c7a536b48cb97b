import type { Mail } from '../api/api-types.ts';

export const subjectOf = ({ subject }: Mail): string => subject || '(no subject)';
