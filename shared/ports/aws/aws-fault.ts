/** What the SDK and Node attach to a failed request. */
export interface AwsFault {
  readonly name: string;
  /** Absent when no answer came. */
  readonly status: number | undefined;
  /** True when the SDK sent the request more than once, so an earlier one may have taken effect. */
  readonly repeated: boolean;
}

export function awsFault(thrown: unknown): AwsFault {
  const { name, $metadata } = Object(thrown) as {
    name?: string;
    $metadata?: { httpStatusCode?: number; attempts?: number };
  };
  return { name: name ?? '', status: $metadata?.httpStatusCode, repeated: $metadata?.attempts !== 1 };
}

/** Whether AWS refused a request for want of a right, here or in what caused this. */
export function isAccessDenied(thrown: unknown): boolean {
  if (!(thrown instanceof Error)) return false;
  return thrown.name.startsWith('AccessDenied') || isAccessDenied(thrown.cause);
}
