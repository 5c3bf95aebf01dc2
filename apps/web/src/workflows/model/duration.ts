interface DaysAndHours {
  days: number;
  hours: number;
}

/** Nothing if days and hours cannot express it, as with `PT30M`. */
export function readDuration(duration = ''): DaysAndHours | undefined {
  if (duration === '') return { days: 0, hours: 0 };
  const found = /^P(?=.)(?:(\d+)D)?(?:T(\d+)H)?$/.exec(duration);
  return found ? { days: Number(found[1] ?? 0), hours: Number(found[2] ?? 0) } : undefined;
}

/** In ISO 8601. No time at all means no duration. */
export const writeDuration = ({ days, hours }: DaysAndHours): string | undefined =>
  days || hours ? `P${days ? `${days}D` : ''}${hours ? `T${hours}H` : ''}` : undefined;
