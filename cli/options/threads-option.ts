import { Option } from 'commander';
import { wholeNumberUpTo } from './option-values.ts';

export function threadsOption(): Option {
  return new Option(
    '--threads <number>',
    'the most threads that read and render (default: one for each core)',
  ).argParser(wholeNumberUpTo(999));
}
