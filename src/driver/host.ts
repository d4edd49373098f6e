import { readFileSync } from "node:fs";

/** Everything that a build reads comes through here. */
export interface Host {
  /** Undefined if there is no such file. */
  readFile(path: string): Uint8Array | undefined;
  environment(name: string): string | undefined;
}

export const diskHost: Host = {
  readFile(path) {
    try {
      return readFileSync(path);
    } catch {
      return undefined;
    }
  },
  environment: (name) => process.env[name],
};
