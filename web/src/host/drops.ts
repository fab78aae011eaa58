/** Lets a file be dropped on the element. */
export function acceptDrops(lab: HTMLElement, open: (file: File) => void): void {
  lab.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  lab.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
}
