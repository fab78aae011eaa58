// The command box.

import { isScriptError } from "../engine";
import type { Part, Session } from "../session";
import { h, setAttribute, setText } from "./dom";

export function commandBox(session: Session): Part & { submit(): void } {
  const { say } = session;
  let examples = 0;
  const example = () => `set ${"xyz"[examples % 3]} ${examples + 1}`;
  const box = h("input", {
    type: "text",
    placeholder: example(),
    ariaLabel: say("page.command"),
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: false,
  });
  const notice = h("p", { class: "notice", role: "alert" });
  let refused = "";
  const submit = () => {
    const typed = box.value.trim() !== "";
    try {
      session.engine.submit(typed ? box.value : example());
      session.notice = "";
      if (!typed) examples++;
      box.value = "";
      box.placeholder = example();
    } catch (error) {
      if (!isScriptError(error)) throw error;
      refused = session.notice = say("page.badCommand", {
        column: error.column,
        cause: error.cause,
      });
      const before = [...box.value].slice(0, error.column - 1).join("").length;
      box.setSelectionRange(before, before);
    }
    session.wake();
  };
  // Not a <form>: a sandboxed frame would refuse to submit it.
  box.onkeydown = (event) => {
    if (event.key === "Enter" && !event.isComposing) submit();
    if (event.key === "Escape") box.blur();
  };
  box.oninput = notice.onclick = () => session.attempt(() => {});
  const send = h(
    "button",
    { type: "button", class: "button strong", onclick: submit },
    say("page.submit"),
  );
  return {
    element: h("div", { class: "command" }, notice, box, send),
    submit,
    update() {
      setText(notice, session.notice);
      setAttribute(
        box,
        "aria-invalid",
        session.notice !== "" && session.notice === refused && "true",
      );
    },
  };
}
