// Keeps a slide deck's keys working: the mouse never keeps the focus, and typing stays in its field.

const FIELDS = "input, select, textarea";
const TEXT_FIELDS = "[type=text], textarea";
/** Where a press of the mouse must do as usual: take the focus, select text or scroll. */
const NATIVE = `${FIELDS}, label, .content, .editor, .text, .dialog`;
/** Something that still needs the keyboard after the click. */
const BUSY = `:is(${TEXT_FIELDS}, select, [contenteditable]):focus, .dialog`;

const within = (event: Event, selector: string) => !!(event.target as Element).closest(selector);

/**
 * Whether a key belongs to an input method, as for Chinese. Safari ends the composition before it
 * reports the Enter that confirms it, and marks that key only by its code.
 */
const isComposing = (event: KeyboardEvent) => event.isComposing || event.keyCode === 229;

/** Whether the focused control uses this key, so that neither a shortcut nor a deck may. */
function belongsToControl(event: KeyboardEvent): boolean {
  if (isComposing(event)) return true;
  // A clicker is never meant for a field.
  if (event.key.startsWith("Page")) return false;
  if (within(event, TEXT_FIELDS)) return event.key !== "Escape" || !within(event, ".dialog");
  const isPress = event.key === " " || event.key === "Enter";
  return within(event, isPress ? "button, input:not([type=range]), select" : "select");
}

/** `root` holds all controls. `onShortcut` gets the keys that none of them uses. */
export function guardFocus(
  root: HTMLElement,
  lab: HTMLElement,
  onShortcut: (event: KeyboardEvent) => void,
): void {
  let isPointing = false;
  const blur = () => root.querySelector<HTMLElement>(":focus")?.blur();
  const giveKeyboardBack = () => {
    blur();
    if (lab.hasAttribute("embed")) parent.focus();
  };

  root.addEventListener("mousedown", (event) => {
    isPointing = true;
    if (within(event, NATIVE) && !within(event, "button")) return;
    event.preventDefault();
    if (!within(event, ".dialog")) blur();
  });
  root.addEventListener("click", () => {
    const isSelecting = getSelection()?.type === "Range";
    if (isPointing && !root.querySelector(BUSY) && !isSelecting) giveKeyboardBack();
  });
  root.addEventListener("change", (event) => {
    if (isPointing && within(event, "select")) giveKeyboardBack();
  });
  // A deck must not take a drag along the timeline for a swipe.
  for (const type of ["pointerdown", "touchstart"]) {
    const keep = (event: Event) => within(event, FIELDS) && event.stopPropagation();
    root.addEventListener(type, keep, { passive: true });
  }

  for (const type of ["keydown", "keyup", "keypress"] as const) {
    // An input method's keys are stopped on their way down, so that no field's handler has to check
    // for them. The editor follows compositions itself, so there they are stopped on their way up.
    const shield = (event: KeyboardEvent) => {
      if (isComposing(event) && !within(event, ".editor")) event.stopPropagation();
    };
    root.addEventListener(type, shield, { capture: true });
    root.addEventListener(type, (event) => {
      isPointing = false;
      if (belongsToControl(event)) return event.stopPropagation();
      if (event.key.startsWith("Page")) {
        if (within(event, "select, [type=range]")) event.preventDefault();
        if (within(event, FIELDS)) blur();
      }
      if (type === "keydown") onShortcut(event);
    });
  }
}
