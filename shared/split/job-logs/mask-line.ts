const MONTH = '(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*';

/** What differs between any two runs. In order: an earlier mask may take in what a later one looks for. */
const MASKS: readonly (readonly [RegExp, string])[] = [
  [/\bSYS\d{5}\.T\d{6}\.R[A-Z]\d{3}\.\S+/g, '<temporary>'],
  [/\b(?:(?:JOB|STC|TSU)(?:\d{5}| +\d{1,4})|[JST]\d{7})\b/g, '<id>'],
  [/\b\d{6}(?=\/[A-Z$#@])|(?<=Number[ .]{1,40}: {1,9})\d{6}$/g, '<id>'],
  [/\b(?:MON|TUES|WEDNES|THURS|FRI|SATUR|SUN)DAY\b/gi, '<day>'],
  [new RegExp(`\\b(?:\\d\\d? ${MONTH} +\\d{1,4}|${MONTH} +\\d\\d?, +\\d{4})\\b`, 'gi'), '<date>'],
  [/(?<=(?:START|STOP) {1,2})\d{5,7}\.\d{4}\b/g, '<time>'],
  [/\b(?:\d{4}([/-])\d\d\1\d\d|\d\d?([/-])\d\d\2(?:\d{4}|\d\d)|\d\d\.\d\d\.\d{4})(?!\d)/g, '<date>'],
  [/(?<![\d.,])\d\d?([.:])\d\d\1\d\d(?:[.,]\d+)?(?: [AP]M)?(?!\d)/g, '<time>'],
  [/\b(PAGE:?|INIT) +\d+\b/gi, '$1 <number>'],
];

/** Lines whose figures from here on only say what the run used. */
const USAGE =
  /^(?:<time> <id> +-.{8} .{8}(?: .{8})? +(?:\*?[SU]\w{3,4}|\d{2,4}|FLUSH) (?= *\d)|.* TOTAL (?:TCB )?CPU TIME=| *IEF37[46]I .*? CPU | *(?:CPU:|VIRT:|ATB- REAL:|VIRT- ALLOC:)|\* +(?:elapsed time|CPU time|corr\. CPU:))/;
const STATISTIC = /^.? *[\d.,]+ (?=MINUTES EXECUTION TIME|SYSOUT SPOOL KBYTES)/;

/** A line without its times, dates, job ids and measures of resources. Runs of blanks count as one. */
export function maskLine(line: string): string {
  const masked = MASKS.reduce((text, [pattern, mask]) => text.replace(pattern, mask), line);
  return (USAGE.exec(masked)?.[0] ?? masked.replace(STATISTIC, '')).trim().replace(/ +/g, ' ');
}
