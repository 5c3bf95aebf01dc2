/** The wanted name, or else the first free one with a number after it. */
export function freeName(wanted: string, taken: (string | undefined)[], separator = ' '): string {
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${wanted}${separator}${number}`;
  return name;
}
