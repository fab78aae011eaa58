// The settings form. Each field is the rest of a script line, so the script's parser judges it.

import { isScriptError } from "../engine";
import type { Part, Session } from "../session";
import type { Protocol } from "../view";
import { button, h, setAttribute, setText } from "./dom";
import { EXTENSIONS, ruleBox, SAFEGUARDS, tickBox } from "./rules";

/** Changing one of these starts a new cluster. */
const SETUP = ["servers", "seed"] as const;
const FIELDS = [
  ...SETUP,
  "election-timeout",
  "back-off",
  "heartbeat-interval",
  "latency",
  "loss",
  "duplication",
  "client-timeout",
  "batch",
  "snapshot-after",
] as const;
type Field = (typeof FIELDS)[number];

/** The fields that mean nothing in each protocol. */
const FOREIGN: Record<Protocol, Field[]> = {
  raft: ["back-off"],
  paxos: ["election-timeout", "heartbeat-interval", "client-timeout", "batch", "snapshot-after"],
  "multi-paxos": ["back-off", "batch", "snapshot-after"],
};

/** What a bare number is taken to mean. */
const UNITS: Partial<Record<Field, string>> = {
  "election-timeout": "ms",
  "back-off": "ms",
  "heartbeat-interval": "ms",
  "client-timeout": "ms",
  latency: "ms",
  loss: "%",
  duplication: "%",
};

export function settings(session: Session): Part {
  const { engine, say, protocol } = session;
  const problem = h("p", { class: "problem", role: "alert" });
  const fields = FIELDS.filter((name) => !FOREIGN[protocol].includes(name)).map((name) => {
    const input = h("input", { type: "text", name, autocomplete: "off", spellcheck: false });
    input.onkeydown = (event) => {
      if (event.key === "Enter") apply(false);
    };
    return { name, input, current: "" };
  });

  const apply = (restart: boolean) => {
    const changed = fields.filter(({ input, current }) => input.value !== current);
    const anew = restart || changed.some(({ name }) => SETUP.some((it) => it === name));
    const used = anew ? fields : changed;
    const script = used.map(({ name, input: { value } }) => {
      return `${name} ${value}${/\d$/.test(value.trim()) ? (UNITS[name] ?? "") : ""}`;
    });
    for (const { input } of fields) setAttribute(input, "aria-invalid", false);
    try {
      if (anew) {
        const kept = EXTENSIONS[protocol].filter((rule) => session.view.rules.includes(rule));
        const broken = SAFEGUARDS[protocol].filter((rule) => !session.view.rules.includes(rule));
        const rules = [kept.map((it) => `enable ${it}`), broken.map((it) => `disable ${it}`)];
        engine.open(
          [script, rules, protocol === "raft" ? [] : `protocol ${protocol}`].flat(2).join("\n"),
        );
        engine.play();
      } else if (used.length > 0) engine.act(script.join("\n"));
      setText(problem, "");
      for (const field of fields) field.input.value = field.current = "";
    } catch (error) {
      const field = isScriptError(error) && used[error.line - 1];
      if (!field) throw error;
      const column = Math.max(1, error.column - field.name.length - 1);
      setText(
        problem,
        say("settings.problem", {
          field: say(`settings.${field.name}`),
          column,
          cause: error.cause,
        }),
      );
      setAttribute(field.input, "aria-invalid", "true");
    }
    session.wake();
  };

  const protocols = (Object.keys(FOREIGN) as Protocol[]).map((name) => {
    const chip = button(
      say(`protocol.${name}`),
      () =>
        session.attempt(() => {
          if (name === protocol) return;
          const { servers, seed } = engine.settings() as Record<Field, string>;
          engine.open(`protocol ${name}\nservers ${servers}\nseed ${seed}`);
          engine.play();
        }),
      "chip",
    );
    setAttribute(chip, "aria-pressed", `${name === protocol}`);
    return chip;
  });
  const labels = fields.map(({ name, input }) =>
    h("label", {}, h("span", {}, say(`settings.${name}`)), input),
  );
  const buttons = [
    button(say("settings.apply"), () => apply(false), "button strong"),
    button(say("settings.restart"), () => apply(true)),
  ];
  let counts = false;
  const boxes = [
    ...EXTENSIONS[protocol].map((rule) => ruleBox(session, rule)),
    tickBox(
      [say("settings.counts")],
      () => counts,
      (on) => {
        session.act(`${on ? "show" : "hide"} counts`);
        if (on) session.show("logs");
      },
    ),
  ];
  return {
    element: h(
      "div",
      {},
      h("div", { class: "row" }, ...protocols),
      h("div", { class: "fields" }, ...labels),
      h("div", { class: "row" }, ...buttons),
      problem,
      h("p", { class: "note" }, say("settings.note")),
      h("p", { class: "heading" }, say("settings.extensions")),
      ...boxes.map((box) => box.element),
    ),
    update(status) {
      counts = status.counts;
      for (const box of boxes) box.update(status);
      const values = engine.settings() as Record<Field, string>;
      for (const field of fields) {
        // What the viewer has typed stays.
        const untouched = field.input.value === field.current;
        field.current = values[field.name];
        if (untouched && field.input.value !== field.current) field.input.value = field.current;
      }
    },
  };
}
