const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

// In the browser's locale.
const dateTime = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const date = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const time = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const number = new Intl.NumberFormat();
const sizes = SIZE_UNITS.map((unit, power) => {
  const unitDisplay = power === 0 ? 'long' : 'short';
  return new Intl.NumberFormat(undefined, { style: 'unit', unit, unitDisplay, maximumFractionDigits: 1 });
});

export const formatNumber = (value: number): string => number.format(value);

export const formatTime = (iso: string): string => dateTime.format(new Date(iso));

/** The time of day if it is today, else the date. */
export function formatDay(iso: string): string {
  const moment = new Date(iso);
  return (moment.toDateString() === new Date().toDateString() ? time : date).format(moment);
}

export function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), sizes.length - 1);
  return sizes[power].format(bytes / 1000 ** power);
}
