// The large parts of the build: the wasm module, the translations and the libraries.
//
// raftlab.js hands them to the bundle as an argument. A browser parses an external script in the
// background, so there they cost little. It parses an inline script on the main thread, where they
// would delay the first frame. So raftlab.html holds them in data blocks, which are only read when
// they are needed.

import { gunzip } from "./gunzip";
import { documentParsed } from "./tasks";

type Libraries = typeof import("./libraries");

interface Attachments {
  /** `module` and each language's code, with its bytes gzipped and in base 64. */
  gzipped: Record<string, string>;
  libraries(): Libraries;
}

/** The function that the build wraps all code in, and its parameter. raftlab.html passes none. */
declare function raftlabBundle(attachments?: Attachments): unknown;
declare const attachments: Attachments | undefined;

/** A script element, and what its code leaves on it. */
type Injected = HTMLScriptElement & Partial<Pick<Attachments, "libraries">>;

/** The text of an attachment: gzipped bytes, in base 64. */
async function encoded(name: string): Promise<string> {
  if (attachments) return attachments.gzipped[name] ?? "";
  // Only the module's block comes before the script.
  if (name !== "module") await documentParsed();
  return document.querySelector(`script[data-raftlab="${name}"]`)?.textContent ?? "";
}

export async function attachedBytes(name: string): Promise<ArrayBuffer> {
  return gunzip(await encoded(name));
}

export async function attachedText(name: string): Promise<string> {
  return new TextDecoder().decode(await attachedBytes(name));
}

/** Runs the block's code as one more inline script, which needs no `unsafe-eval`. */
async function injectLibraries(): Promise<Attachments["libraries"]> {
  const script: Injected = document.createElement("script");
  script.text = `document.currentScript.libraries=${await attachedText("libraries")}`;
  document.head.append(script);
  script.remove();
  if (!script.libraries) throw new Error("The Content Security Policy refuses an inline script.");
  return script.libraries;
}

let injecting: Promise<Attachments["libraries"]> | undefined;
let libraries: Libraries | undefined;

async function librariesFunction(): Promise<Attachments["libraries"]> {
  if (attachments) return attachments.libraries;
  injecting ??= injectLibraries();
  return injecting;
}

export async function loadLibraries(): Promise<Libraries> {
  const run = await librariesFunction();
  libraries ??= run();
  return libraries;
}

/**
 * The text of raftlab.js, with the translations of these languages. A page from `file://` cannot
 * fetch its own script, but a function knows its text.
 */
export async function ownScript(languages: string[]): Promise<string> {
  const gzipped: Attachments["gzipped"] = {};
  for (const name of ["module", ...languages]) gzipped[name] = await encoded(name);
  const argument = `{gzipped:${JSON.stringify(gzipped)},libraries:${await librariesFunction()}}`;
  return `globalThis.Raftlab??=(${raftlabBundle})(${argument});\n`;
}
