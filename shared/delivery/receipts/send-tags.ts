/** Which delivery a send belongs to. It is all that a channel or the archive knows of a job. */
export interface DeliveryRef {
  readonly job: string;
  readonly batch: number;
  readonly delivery: string;
}

/** One send of a delivery. */
export interface SendRef extends DeliveryRef {
  readonly resends: number;
}

/** SES hands these back with each event. It takes only letters, digits, - and _ in them. */
export function mailTagsOf({ job, batch, delivery, resends }: SendRef): Record<string, string> {
  return {
    'fanfold-job': job,
    'fanfold-batch': String(batch),
    'fanfold-delivery': delivery,
    'fanfold-resends': String(resends),
  };
}

/** Nothing for mail that is no delivery, such as a notice. */
export function sendOf(tags: Readonly<Record<string, readonly string[]>>): SendRef | undefined {
  const [job, batch, delivery, resends] = ['job', 'batch', 'delivery', 'resends'].map(
    (name) => tags[`fanfold-${name}`]?.[0],
  );
  if (!job || !batch || !delivery || !resends) return undefined;
  return { job, batch: Number(batch), delivery, resends: Number(resends) };
}
