// Keeps a slide deck's keys working: the mouse never keeps the focus, and typing stays in its field.

const FIELDS = "input, select, textarea";

/**
 * Whether a key belongs to an input method, as for Chinese. Safari ends the composition before it
 * reports the Enter that confirms it, and marks that key only by its code.
 */
const isComposing = (event: KeyboardEvent) => event.isComposing || event.keyCode === 229;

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
    const busy = element.querySelector(
      ":is([type=text], select, textarea, [contenteditable]):focus, .dialog",
    );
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
    // An input method's keys are stopped on their way down, so that no field's handler has to check
    // for them. The editor follows compositions itself, so there they are stopped on their way up.
    const shield = (event: KeyboardEvent) => {
      if (isComposing(event) && !within(event, ".editor")) event.stopPropagation();
    };
    element.addEventListener(type, shield, { capture: true });
    element.addEventListener(type, (event) => {
      pointing = false;
      if (isComposing(event)) event.stopPropagation();
      else if (event.key.startsWith("Page")) {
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
