// A run as a link, as markup for another page, and as a page of its own.

import { ownScript } from "../attachments";
import { TRANSLATED } from "../languages";
import { pack } from "../link";
import { NORMAL_SPEED, usualPace } from "../speed";
import type { Session } from "../store/session";
import { type From, isInLesson, type State } from "../store/state";

/** Attributes, or the parts of a hash. `true` stands alone; `false` and `null` are left out. */
type Options = Record<string, string | number | boolean | null>;

const SCRIPT_ADDRESS = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src;
/** In two parts, or it would end the script of raftlab.html, which holds this file. */
const END_SCRIPT = ["<", "/script>"].join("");

/** For HTML. It escapes braces too, which Vue and other template languages would run. */
const escaped = (text: string) => text.replace(/[&<>"{]/g, (c) => `&#${c.charCodeAt(0)};`);

function spell(options: Options, pair: (name: string, value: string) => string): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    return value === true || value === "" ? name : value ? pair(name, `${value}`) : [];
  });
}

export const hashOf = (options: Options) =>
  spell(options, (name, value) => `${name}=${encodeURIComponent(value)}`).join("&");

const tagOf = (options: Options) =>
  `<${["raft-lab", ...spell(options, (name, value) => `${name}="${escaped(value)}"`)].join(" ")}>`;

/** What differs from the defaults in how the run is shown. */
function looksOf({ lab, engine, state: { speed, pace } }: Session): Options {
  const panel = engine.panel();
  return {
    theme: lab.getAttribute("theme"),
    lang: lab.getAttribute("lang"),
    speed: speed !== NORMAL_SPEED && speed,
    pace: pace !== usualPace(speed) && pace,
    panel: panel !== "logs" && panel,
  };
}

/** The same, with how it is embedded. */
export function optionsOf(session: Session): Options {
  const names = ["controls", "embed", "stepwise", "editor"];
  const kept = names.map((name) => [name, session.lab.getAttribute(name)]);
  return { ...looksOf(session), ...Object.fromEntries(kept) };
}

/** `run` comes last, so that a link that is cut off anywhere fails its checksum. */
async function momentOf(session: Session, more: Options = {}): Promise<Options> {
  const { engine, state } = session;
  return { ...looksOf(session), ...more, paused: true, run: await pack(engine.save(), state.say) };
}

/** In the editor, a detour is the author recording more of the lesson. */
export const keepsDetour = ({ look }: State) => look.showsEditor;

/** Whether what is on show is a lesson, which is shared from its start unless the viewer says. */
export const sharesLesson = (state: State) =>
  state.status.steps > 0 && (!state.status.detour || keepsDetour(state));

/** A lesson waiting at its start. Anything else has only its present moment. */
async function startOf(session: Session, more: Options = {}): Promise<Options> {
  const { lab, engine, state } = session;
  const saved = sharesLesson(state) && engine.saveFromStart(keepsDetour(state));
  if (!saved) return momentOf(session, more);
  // The panel on show may be one that a later step has asked for.
  const options = { ...looksOf(session), panel: lab.getAttribute("panel"), ...more, paused: true };
  return { ...options, run: await pack(saved, state.say) };
}

const OPENINGS = { start: startOf, moment: momentOf };

function pageAddress({ lab }: Session): string {
  const here = location.href.replace(/#.*/, "");
  if (lab.hasAttribute("page")) return here;
  const base = lab.hasAttribute("home") ? here : SCRIPT_ADDRESS || here;
  const home = lab.getAttribute("home") ?? "raftlab.html";
  return /^(https?|file):/.test(base) ? new URL(home, base).href : home;
}

export async function link(session: Session, from: From): Promise<string> {
  return `${pageAddress(session)}#${hashOf(await OPENINGS[from](session))}`;
}

/** A lesson is embedded as its script, so that it plays from a step; anything else as its moment. */
async function embedded(session: Session, fromHere: boolean, more: Options): Promise<Options> {
  const { engine, state } = session;
  if (!isInLesson(engine)) return momentOf(session, more);
  const lesson = engine.lessonOnShow() ?? null;
  const step = fromHere && engine.currentStep;
  if (state.status.trace) {
    // A tour has no script, and its steps choose their own panels.
    const run = await pack(engine.save(), state.say);
    return { step: step || 1, ...looksOf(session), panel: false, ...more, run };
  }
  return { lesson, step, ...looksOf(session), ...more, script: !lesson && engine.shownScript() };
}

export async function elementSnippet(session: Session, fromHere: boolean): Promise<string> {
  const { script, ...options } = await embedded(session, fromHere, {});
  const text = script ? `\n${escaped(`${script}`)}` : "";
  return `<script src="raftlab.js">${END_SCRIPT}\n${tagOf(options)}${text}</raft-lab>`;
}

export async function frameSnippet(session: Session, fromHere: boolean): Promise<string> {
  const { script, ...options } = await embedded(session, fromHere, { embed: true });
  if (script) {
    const { engine, state } = session;
    Object.assign(options, { step: options.step || 1, run: await pack(engine.save(), state.say) });
  }
  const src = `${pageAddress(session)}#${hashOf(options)}`.replace(/["<>]/g, encodeURIComponent);
  const rest = 'width="960" height="540" allow="fullscreen *; clipboard-write *"';
  return `<iframe src="${src}" title="Raftlab" ${rest}></iframe>`;
}

export const classicScript = () => ownScript(TRANSLATED);

export async function page(session: Session, from: From): Promise<string> {
  const { say, status } = session.state;
  const title = escaped(status.title?.translated ?? "Raftlab");
  return [
    `<!doctype html><html lang="${say("language")}"><meta charset="utf-8">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${title}</title><link rel="icon" href="data:,">`,
    `<main><h1 style="position:fixed;opacity:0">${title}</h1>`,
    `${tagOf(await OPENINGS[from](session, { page: true }))}</raft-lab></main>`,
    `<script>${(await classicScript()).replace(/<(?=\/script)/gi, "<\\")}${END_SCRIPT}</html>`,
  ].join("\n");
}
