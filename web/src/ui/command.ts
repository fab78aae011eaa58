// The command box. In Basic Paxos it hands a value to the server picked beside it.

import { isScriptError } from "../engine";
import type { Part, Session } from "../session";
import { h, refiller, setAttribute, setText } from "./dom";
import { quoted } from "./facts";

export function commandBox(session: Session): Part & { submit(): void } {
  const { say } = session;
  let examples = 0;
  const basic = () => session.protocol === "paxos";
  const example = () =>
    basic() ? "XYZ".charAt(examples % 3) : `set ${"xyz"[examples % 3]} ${examples + 1}`;
  const proposer = h("select", { ariaLabel: say("role.proposer") });
  const fill = refiller(proposer);
  const box = h("input", {
    type: "text",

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
      const text = typed ? box.value : example();
      if (basic()) {
        if (
          !session.attempt((engine) =>
            engine.act(`propose ${proposer.value} ${quoted(text.trim())}`),
          )
        )
          return;
      } else session.engine.submit(text);
      session.notice = "";
      if (!typed) examples++;
      box.value = "";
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
    if (event.key === "Enter") submit();
    if (event.key === "Escape") box.blur();
  };
  box.oninput = notice.onclick = () => session.attempt(() => {});
  const send = h(
    "button",
    { type: "button", class: "button strong", onclick: submit },
    say("page.submit"),
  );
  return {
    element: h("div", { class: "command" }, notice, proposer, box, send),
    submit,
    update({ nodes }) {
      setAttribute(box, "placeholder", example());
      setAttribute(proposer, "hidden", !basic());
      setText(send, say(basic() ? "page.propose" : "page.submit"));
      if (basic()) fill(nodes, () => nodes.map((id) => new Option(id)));
      setText(notice, session.notice);
      setAttribute(
        box,
        "aria-invalid",
        session.notice !== "" && session.notice === refused && "true",
      );
    },
  };
}
