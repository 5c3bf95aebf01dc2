export const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);
export const whole = (value: number): string => Math.round(value).toLocaleString('en');
export const ratio = (ours: number, theirs: number): string => `${(ours / theirs).toFixed(2)}×`;
export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export function header(...titles: string[]): void {
  console.log();
  row(...titles);
  row(...titles.map(() => '---'));
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}
