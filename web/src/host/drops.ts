/** Lets files be dropped on the element. */
export function acceptDrops(lab: HTMLElement, open: (files: File[]) => void): void {
  lab.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  lab.addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length) return;
    event.preventDefault();
    open(files);
  });
}
