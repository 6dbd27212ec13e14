/** The Gregorian calendar repeats after this long, which gets round `Date.UTC` taking the years 0 to 99 for 1900 on. */
const FOUR_CENTURIES = 146_097 * 86_400_000;

/**
 * The milliseconds since 1970 of a match whose first six groups are the year to the second, taken as UTC. NaN if there
 * is no such time: each part is checked here, since `Date` rolls the 30th of February over into March.
 */
export function clockTime(match: RegExpExecArray): number {
  const part = (group: number): number => Number(match[group] ?? 0);
  const [year, month, day, hour, minute, second] = [part(1), part(2), part(3), part(4), part(5), part(6)];
  const cycles = year >= 0 && year < 100 ? 1 : 0;
  const midnight = Date.UTC(year + 400 * cycles, month - 1, day);
  const dayExists = month >= 1 && month <= 12 && day >= 1 && midnight < Date.UTC(year + 400 * cycles, month, 1);
  if (!dayExists || hour > 23 || minute > 59 || second > 59) return NaN;
  return midnight - cycles * FOUR_CENTURIES + ((hour * 60 + minute) * 60 + second) * 1000;
}
