/** How long a button says what came of pressing it. */
const REPORT_MS = 2000;

export function copyOnPress(button: HTMLElement, text: () => string): void {
  const label = button.textContent;

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      button.textContent = 'Copied';
    } catch {
      button.textContent = 'The browser refused';
    }
    window.setTimeout(() => (button.textContent = label), REPORT_MS);
  }

  button.addEventListener('click', () => void copy());
}

export function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
