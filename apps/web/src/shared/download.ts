/** Saves what is at an address, and leaves the page as it is even if that fails. */
export function download(address: string): void {
  Object.assign(document.createElement('a'), { href: address, download: '' }).click();
}
