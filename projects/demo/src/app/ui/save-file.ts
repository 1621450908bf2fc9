/** The browser reads the address some time after the click. */
const KEEP_ADDRESS_MS = 60_000;

/** Hands a downloaded body to the browser, to be saved under the given name. */
export function saveFile(content: Blob, name: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_ADDRESS_MS);
}
