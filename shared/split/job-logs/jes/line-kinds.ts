// A leading `.?` allows for carriage control that a transfer left in the text.

export const LOG_HEADING = /^.? *J E S 2 +J O B +L O G/;
/** A line of JESMSGLG: the time, the job's id and a message. */
export const STAMPED = /^.? *(\d\d)[.:](\d\d)[.:](\d\d) ((?:JOB|STC|TSU) *\d+|[JST]\d{7}) +(.*)$/;
export const STATISTIC =
  /JES2 JOB STATISTICS|JOB EXECUTION DATE$|CARDS READ$|SYSOUT \w+ (RECORDS|KBYTES)$|MINUTES EXECUTION TIME$/;
export const JOB_STATEMENT = /^ *1 +\/\/([A-Z$#@][A-Z0-9$#@]{0,7}) +JOB\b/;
/** A line of JESJCL: its number if it has one, a mark for where it came from, and the statement. */
export const JCL_LINE = /^ *(?:\d+ +)?(\/\/|XX|X\/|\+\+|\+\/|\*\*|\/\*)(.*)$/;
export const SUBSTITUTION = /^ *IEFC?653I /;
/** What JESYSMSG is made of, and starts with. */
export const SYSTEM_MESSAGE =
  /^ *(?:STMT NO\. MESSAGE|(?:\d+ +)?(?:IEF[AC]?\d{3}I|ICH\d{3,5}I|IGD\d{3,5}I|TSS\d{4}I) )/;
export const JOB_STOP = /^ *IEF(?:376|033)I /;

/** Zowe puts a heading before each data set, and so can the z/OSMF gateway. */
export const DATA_SET_HEADING = /^ *Spool file: (\S+) \(ID #\d+, Step: ([^,)]*)(?:, ProcStep: ([^)]*))?\)$/;
/** z/OS FTP puts this after each. */
export const DATA_SET_END = /^ *!! END OF JES SPOOL FILE !!$/;
