export interface Place {
  readonly procname: string;
  filename: string;
  line: number;
}

/** A stack trace in Nim's layout. */
export function traceText(places: readonly Place[]): string {
  return places.map(({ procname, filename, line }) => `${`${filename}(${line})`.padEnd(24)} ${procname}\n`).join("");
}
