// Keeps a slide deck's keys working: the mouse never keeps the focus, and typing stays in its field.

const FIELDS = "input, select, textarea";

export function guardFocus(element: HTMLElement, lab: HTMLElement): void {
  const within = (event: Event, selector: string) => (event.target as Element).closest(selector);
  const blur = () => element.querySelector<HTMLElement>(":focus")?.blur();
  const release = () => {
    blur();
    if (lab.hasAttribute("embed")) parent.focus();
  };
  let pointing = false;
  element.onmousedown = (event) => {
    pointing = true;
    if (
      within(event, `${FIELDS}, label, .content, .editor, .text, .dialog`) &&
      !within(event, "button")
    ) {
      return;
    }
    event.preventDefault();
    if (!within(event, ".dialog")) blur();
  };
  element.addEventListener("click", () => {
    const busy = element.querySelector(":is([type=text], select, textarea):focus, .dialog");
    if (pointing && !busy && getSelection()?.type !== "Range") release();
  });
  element.addEventListener("change", (event) => {
    if (pointing && within(event, "select")) release();
  });
  // A drag along the timeline is no swipe.
  for (const type of ["pointerdown", "touchstart"]) {
    const keep = (event: Event) => within(event, FIELDS) && event.stopPropagation();
    element.addEventListener(type, keep, { passive: true });
  }
  for (const type of ["keydown", "keyup", "keypress"] as const) {
    element.addEventListener(type, (event) => {
      pointing = false;
      if (event.key.startsWith("Page")) {
        // A clicker is never meant for a field.
        if (within(event, "select, [type=range]")) event.preventDefault();
        if (within(event, FIELDS)) blur();
      } else if (within(event, "[type=text], textarea")) {
        if (event.key !== "Escape" || !within(event, ".dialog")) event.stopPropagation();
      } else if (/^( |Enter)$/.test(event.key) && within(event, "button, input, select")) {
        if (!within(event, "[type=range]")) event.stopPropagation();
      } else if (within(event, "select")) event.stopPropagation();
    });
  }
}
