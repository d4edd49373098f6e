// The host's clocks and its time zone.

import { hostModule } from "./host.js";

/** Seconds since 1970. `Date` has whole milliseconds only, so the finer clock is used while the two agree. */
export function epochTime(): number {
  const [coarse, fine] = [Date.now(), performance.timeOrigin + performance.now()];
  return (Math.abs(fine - coarse) < 5 ? fine : coarse) / 1e3;
}

export function cpuTime(): number {
  const usage = hostModule<{ cpuUsage(): { user: number; system: number } }>("process")?.cpuUsage();
  return usage ? (usage.user + usage.system) / 1e6 : performance.now() / 1e3;
}

export function monotonicNanoseconds(): bigint {
  return BigInt(Math.round(performance.now() * 1e6));
}

/** How many seconds the local time is behind UTC at a moment. Beyond the range of `Date`, none. */
export function localOffset(unixSeconds: number): number {
  const moment = new Date(unixSeconds * 1e3);
  const shown = new Date(0);
  shown.setUTCFullYear(moment.getFullYear(), moment.getMonth(), moment.getDate());
  shown.setUTCHours(moment.getHours(), moment.getMinutes(), moment.getSeconds());
  return unixSeconds - shown.getTime() / 1e3 || 0;
}

/** JavaScript does not say, so this asks whether the clocks are ahead of those in January or July. */
export function isSummerTime(unixSeconds: number): boolean {
  const offsetIn = (month: number): number => localOffset(new Date(unixSeconds * 1e3).setMonth(month, 1) / 1e3);
  return localOffset(unixSeconds) < Math.max(offsetIn(0), offsetIn(6));
}
