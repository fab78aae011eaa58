// Where an element's script or trace comes from.

import { type Engine, lessonScript, openingScript, practiceScript } from "#wasm";
import { type Content, contentOfFile, contentOfText, type Unread } from "./files";
import { lessons, stepsOfLesson } from "./lessons";
import { unpack } from "./link";
import type { Look } from "./look";
import type { Say } from "./words";

/** The first of these attributes wins. With none, the source is the element's text. */
export const SOURCES = ["run", "lesson", "practice", "script", "src"] as const;

export interface Source {
  kind: (typeof SOURCES)[number];
  value: string;
}

/** A practice question, and then its answer. */
const PRACTICE_STEPS = 2;
/** A random seed stays below this, so that it can be read out. */
const RANDOM_SEEDS = 1e5;

export function sourceOf(lab: HTMLElement): Source {
  const kind = SOURCES.find((name) => lab.hasAttribute(name));
  if (kind) return { kind, value: lab.getAttribute(kind) ?? "" };
  const text = (lab.querySelector("script[type='text/plain']") ?? lab).textContent ?? "";
  // Line 1 is the first after the opening tag's.
  return { kind: "script", value: text.replace(/^[ \t]*\r?\n/, "").trimEnd() };
}

/** The number of steps, where that is known without reading a script. */
export function knownSteps({ kind, value }: Source): number | undefined {
  if (kind === "lesson") return stepsOfLesson(value);
  if (kind === "practice") return PRACTICE_STEPS;
  if (kind === "script" && !value.trim()) return 0;
}

/** Keeps a request on the page's own site, even if the server redirects it. */
function ownSiteOnly(): RequestInit {
  // A sandboxed page has an opaque origin, for which the mode "same-origin" refuses every address.
  return origin === "null" ? { redirect: "error" } : { mode: "same-origin" };
}

async function download(src: string, isPage: boolean, say: Say): Promise<Unread> {
  const response = await fetch(src, isPage ? ownSiteOnly() : {}).catch(() => undefined);
  const body = response?.ok && response.body;
  if (body) {
    const name = src.match(/^(?!data:|blob:)[^?#]*?([^/?#]+)(?:[?#]|$)/)?.[1] ?? "src";
    return { name, size: Number(response.headers.get("content-length")), stream: () => body };
  }
  if (response?.status) throw new Error(say("open-status", { src, status: response.status }));
  throw new Error(
    say(location.protocol === "file:" ? "open-fileSrc" : "open-unreachable", { src }),
  );
}

function practice(value: string, say: Say): string {
  const name = value.trim() || `mixed-${Math.floor(Math.random() * RANDOM_SEEDS)}`;
  const script = practiceScript(name);
  if (script === undefined) throw new Error(say("page-badSeed", { value }));
  return script;
}

function lesson(id: string, say: Say): string {
  const script = lessonScript(id);
  if (script !== undefined) return script;
  const known = lessons.map(({ id }) => id).join(", ");
  throw new Error(say("page-noLesson", { lesson: id, known }));
}

/** A script or a trace, or for `run` a saved run. An empty script is the sandbox. */
export async function contentOf(
  { kind, value }: Source,
  engine: Engine,
  { say, look }: { say: Say; look: Look },
): Promise<Content> {
  switch (kind) {
    case "run":
      return unpack(value, say);
    case "src":
      return contentOfFile(await download(value, look.isPage, say), engine, say);
    case "practice":
      return practice(value, say);
    case "lesson":
      return lesson(value, say);
    case "script":
      return value.trim() ? contentOfText(value) : openingScript();
  }
}
