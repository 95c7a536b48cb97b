interface Ability {
  /** The functions that have it. */
  readonly functions: readonly string[];
  /** What `import()` loads for it. No other function's bundle holds that. */
  readonly modules: RegExp;
}

// Every stage checks the whole configuration, so every stage reaches the settings of all channels and outputs.
// The bundler cannot see that only some go on to use them.
export const ABILITIES: readonly Ability[] = [
  {
    functions: ['distribute', 'api'],
    modules: /\/(connect-sftp|connect-ftps|send-(lpd|raw|ipp)|network\/post|merge-pdfs|compose-message)\.ts$/,
  },
  { functions: ['distribute', 'schedule', 'api'], modules: /^@aws-sdk\/client-ses$/ },
  { functions: ['render', 'distribute', 'api'], modules: /^@aws-sdk\/client-ssm$/ },
  {
    functions: ['render', 'api'],
    modules: /^@zip\.js\/zip\.js$|\/(load-signer|signature-field)\.ts$|^mime$/,
  },
];

/** Ingest measures the text of AFP pages. */
export const NEED_FONTS: readonly string[] = ['ingest', 'render', 'api'];
