// A run as a link, as markup for another page, and as a page of its own.

import { pack } from "../link";
import { NORMAL_SPEED } from "../session";
import { lessonOnShow } from "../source";
import type { Viewer } from "../viewer";

/** Attributes, or the parts of a hash. `true` stands alone; `false` and `null` are left out. */
type Options = Record<string, string | number | boolean | null>;

const SCRIPT_ADDRESS = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src;
const END_SCRIPT = ["<", "/script>"].join("");

/** Braces too, which Vue and other template languages would run. */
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
function looksOf({ lab, session: { speed, panel } }: Viewer): Options {
  const [theme, lang] = [lab.getAttribute("theme"), lab.getAttribute("lang")];
  return { theme, lang, speed: speed !== NORMAL_SPEED && speed, panel: panel !== "logs" && panel };
}

/** The same, with how it is embedded. */
export function optionsOf(viewer: Viewer): Options {
  const kept = ["controls", "embed", "stepwise", "editor"].map((it) => [
    it,
    viewer.lab.getAttribute(it),
  ]);
  return { ...looksOf(viewer), ...Object.fromEntries(kept) };
}

/** `run` comes last, so that a link that is cut off anywhere fails its checksum. */
async function momentOf(viewer: Viewer, more: Options = {}): Promise<Options> {
  const { engine, say } = viewer.session;
  return { ...looksOf(viewer), ...more, paused: true, run: await pack(engine.save(), say) };
}

function pageAddress({ lab }: Viewer): string {
  const here = location.href.replace(/#.*/, "");
  if (lab.hasAttribute("page")) return here;
  const base = lab.hasAttribute("home") ? here : SCRIPT_ADDRESS || here;
  const home = lab.getAttribute("home") ?? "raftlab.html";
  return /^(https?|file):/.test(base) ? new URL(home, base).href : home;
}

export async function link(viewer: Viewer): Promise<string> {
  return `${pageAddress(viewer)}#${hashOf(await momentOf(viewer))}`;
}

/** A lesson is embedded as its script, so that it plays from a step; anything else as its moment. */
async function embedded(viewer: Viewer, fromHere: boolean, more: Options): Promise<Options> {
  const { engine } = viewer.session;
  if (!engine.steps || engine.detour) return momentOf(viewer, more);
  const lesson = lessonOnShow(engine) ?? null;
  const step = fromHere && engine.currentStep;
  return { lesson, step, ...looksOf(viewer), ...more, script: !lesson && engine.shownScript() };
}

export async function elementSnippet(viewer: Viewer, fromHere: boolean): Promise<string> {
  const { script, ...options } = await embedded(viewer, fromHere, {});
  const text = script ? `\n${escaped(`${script}`)}` : "";
  return `<script src="raftlab.js">${END_SCRIPT}\n${tagOf(options)}${text}</raft-lab>`;
}

export async function frameSnippet(viewer: Viewer, fromHere: boolean): Promise<string> {
  const { script, ...options } = await embedded(viewer, fromHere, { embed: true });
  if (script) {
    const { engine, say } = viewer.session;
    Object.assign(options, { step: options.step || 1, run: await pack(engine.save(), say) });
  }
  const src = `${pageAddress(viewer)}#${hashOf(options)}`.replace(/["<>]/g, encodeURIComponent);
  const rest = 'width="960" height="540" allow="fullscreen *; clipboard-write *"';
  return `<iframe src="${src}" title="Raftlab" ${rest}></iframe>`;
}

/** A page from `file://` cannot fetch its own script, but a function knows its text. */
export const classicScript = () => `globalThis.Raftlab??=(${raftlabBundle})();\n`;

export async function page(viewer: Viewer): Promise<string> {
  const { say } = viewer.session;
  const title = escaped(viewer.session.title ?? "Raftlab");
  return [
    `<!doctype html><html lang="${say("language")}"><meta charset="utf-8">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${title}</title><link rel="icon" href="data:,">`,
    `<main><h1 style="position:fixed;opacity:0">${title}</h1>`,
    `${tagOf(await momentOf(viewer, { page: true }))}</raft-lab></main>`,
    `<script>${classicScript().replace(/<(?=\/script)/gi, "<\\")}${END_SCRIPT}</html>`,
  ].join("\n");
}
