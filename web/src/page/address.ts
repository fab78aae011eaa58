// The hash sets the element's attributes, and follows what the viewer does.

import { hashOf, optionsOf } from "../export/snippets";
import { pack } from "../link";
import { lessonOnShow, SOURCES } from "../source";
import { ATTRIBUTES, type Viewer } from "../viewer";

const SETTLE_MS = 200;
const PLAYING_MS = 2000;

/** As it was meant, whatever a mail or chat program, or a keyboard, has made of it. */
function readHash(): URLSearchParams {
  let hash = location.hash.slice(1);
  if (!hash.includes("="))
    hash = hash.replace(/%3D/gi, "=").replace(/%26/g, "&").replace(/%25/g, "%");
  // The plus in a script is a plus.
  const parts = new URLSearchParams(hash.replace(/&(amp;)+/g, "&").replaceAll("+", "%2B"));
  const tidy = (text: string) =>
    text
      .normalize("NFKC")
      .replace(/[\u2010-\u2015\u2212]/g, "-")
      .replace(/\?.*|[\s\u00ad\u200b\\]|[^\w]+$/g, "");
  const read = new URLSearchParams();
  for (const [typed, value] of parts) {
    const name = tidy(typed).toLowerCase();
    if (["run", "script", "src"].includes(name)) read.set(name, value);
    else if (name === "controls") read.set(name, tidy(value.replace(/\s+/g, ",")));
    else read.set(name, tidy(name === "speed" ? value.replace(/[,\u3002](?=\d)/, ".") : value));
  }
  return read;
}

/** A link must not make the page call on another site. */
export function setFromOutside(lab: HTMLElement, name: string, value: string | null): void {
  const site = (address: string) => address.split("/", 3).join("/");
  if (value === null) lab.removeAttribute(name);
  else if (name !== "src") lab.setAttribute(name, value);
  else {
    const { href } = Object.assign(document.createElement("a"), { href: value });
    lab.setAttribute(name, site(href) === site(location.href) ? value : "about:other-site");
  }
}

/** Returns the function that starts the writing. `stored`: a reload has a better source. */
export function followAddress(viewer: Viewer): (stored: boolean) => void {
  const { lab, session } = viewer;
  const { engine } = session;
  // A saved page brings attributes of its own.
  const own = new Map(ATTRIBUTES.map((name) => [name, lab.getAttribute(name)]));
  let hash = new URLSearchParams();
  const read = () => {
    const before = hash;
    hash = readHash();
    const bare = !SOURCES.some((name) => hash.has(name));
    for (const name of ATTRIBUTES) {
      setFromOutside(lab, name, hash.get(name) ?? (bare ? (own.get(name) ?? null) : null));
    }
    return ATTRIBUTES.filter((name) => before.get(name) !== hash.get(name));
  };
  read();

  let [written, timer, turn] = ["", 0, 0];
  const now = () => `${engine.save()}${engine.playing}${hashOf(optionsOf(viewer))}`;
  const write = async () => {
    timer = 0;
    // A parent can test guesses at its frame's address, and can make the frame load it again.
    if (viewer.privacy.withheld) return;
    if (viewer.failed || written === now()) return;
    const mine = ++turn;
    written = now();
    const options = { ...optionsOf(viewer), paused: !engine.playing };
    const lesson = (engine.playing || engine.atStepEnd) && lessonOnShow(engine);
    const next = lesson
      ? { lesson, step: engine.currentStep, ...options }
      : { ...options, run: await pack(engine.save(), session.say) };
    // Somebody has typed another address meanwhile.
    if (mine !== turn || `${readHash()}` !== `${hash}`) return;
    history.replaceState(history.state, "", `${location.href.split("#")[0]}#${hashOf(next)}`);
    hash = readHash();
  };
  const writeIn = (delay: number) => {
    // Some frames may not change their address, and some runs are too large for one.
    timer = setTimeout(() => write().catch(() => {}), delay);
  };
  const writeSoon = () => {
    clearTimeout(timer);
    writeIn(SETTLE_MS);
  };

  return (stored) => {
    written = now();
    addEventListener("hashchange", () => viewer.follow(read(), true));
    for (const type of ["pointerup", "click", "keyup", "input", "stepchange"]) {
      addEventListener(type, writeSoon, true);
    }
    // Each new address enters the browser's history, so merely playing on writes as few as it can.
    lab.addEventListener("statechange", () => {
      if (!engine.playing) writeSoon();
      else if (!stored && !timer) writeIn(PLAYING_MS);
    });
  };
}
