// Where an element's script comes from.

import { Engine, lessonScript, openingScript } from "#wasm";
import { practice } from "./course/practice";
import { course, lessons, stepsOfLesson } from "./lessons";
import { readBounded, tooLarge, unpack } from "./link";
import type { Session } from "./session";

/** The first of these attributes wins. With none, it is the element's text. */
export const SOURCES = ["run", "lesson", "practice", "script", "src"] as const;

export type Source = [kind: (typeof SOURCES)[number], value: string];

export function sourceOf(lab: HTMLElement): Source {
  const kind = SOURCES.find((name) => lab.hasAttribute(name));
  if (kind) return [kind, lab.getAttribute(kind) ?? ""];
  const text = (lab.querySelector("script[type='text/plain']") ?? lab).textContent ?? "";
  // Line 1 is the first after the opening tag's.
  return ["script", text.replace(/^[ \t]*\r?\n/, "").trimEnd()];
}

/** What can be told at once, without the engine. */
export function guessSteps([kind, value]: Source): number | undefined {
  if (kind === "lesson") return stepsOfLesson(value);
  if (kind === "practice") return 2;
  if (kind === "script") return value.match(/^\s*(say|ask)\s/gim)?.length ?? 0;
}

export async function readScript({ engine, say }: Session, body: ReadableStream): Promise<string> {
  const bytes = await readBounded(body);
  if (!bytes) throw tooLarge(say);
  return engine.decode(bytes);
}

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

/** Keeps a request on the page's own site, even if the server redirects it. */
function ownSiteOnly(): RequestInit {
  // A sandboxed page has an opaque origin, for which the mode "same-origin" refuses every address.
  return origin === "null" ? { redirect: "error" } : { mode: "same-origin" };
}

async function download(session: Session, src: string, isPage: boolean): Promise<string> {
  const response = await fetch(src, isPage ? ownSiteOnly() : {}).catch(() => undefined);
  if (response?.ok && response.body) return readScript(session, response.body);
  const failed = location.protocol === "file:" ? "open.fileSrc" : "open.unreachable";
  const status = response?.status ?? 0;
  throw new Error(session.say(status ? "open.status" : failed, { src, status }));
}

/** A script, or for `run` a saved run. An empty script is the sandbox. */
export async function textOf(
  session: Session,
  [kind, value]: Source,
  isPage: boolean,
): Promise<string> {
  if (kind === "run") return unpack(value, session.say);
  if (kind === "src") return download(session, value, isPage);
  if (kind === "practice") {
    const seed = value.trim() || `${Math.floor(Math.random() * 1e5)}`;
    if (/^\d{1,9}$/.test(seed)) return practice(Number(seed));
    throw new Error(session.say("page.badSeed", { value }));
  }
  const script = kind === "lesson" ? lessonScript(value) : value.trim() ? value : openingScript();
  if (script !== undefined) return script;
  const known = lessons.map(({ id }) => id).join(", ");
  throw new Error(session.say("page.noLesson", { lesson: value, known }));
}

/** The id of the lesson on show, if it is one of Raftlab's own and unchanged. */
export function lessonOnShow(engine: Engine): string | undefined {
  if (!engine.steps || engine.detour) return;
  const script = engine.shownScript();
  const id = course.find(({ title }) => script.includes(`\ntitle ${title}\n`))?.id;
  if (!id) return;
  const own = new Engine();
  own.open(lessonScript(id) ?? "");
  const same = own.shownScript() === script;
  own.free();
  return same ? id : undefined;
}
