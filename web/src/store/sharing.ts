// The Share menu: links, snippets, files, handouts, pictures and films.

import { asWritten } from "../editor/manuscript";
import { messageOf } from "../errors";
import { gifEncoder, videoEncoder } from "../export/encoders";
import { handout } from "../export/handout";
import { journalSvg, png, type Subject, shoot, svg } from "../export/pictures";
import {
  classicScript,
  elementSnippet,
  frameSnippet,
  keepsDetour,
  link,
  page,
} from "../export/snippets";
import { THEMES } from "../look";
import type { Dialogs } from "./dialogs";
import type { Opener } from "./opener";
import type { Session } from "./session";
import { canBeSaved, type FilmFormat, type From, isInLesson } from "./state";

/** Longer links get cut off by mail and chat programs. */
const LONG_LINK = 8000;
const LONGEST_NAME = 60;
/** A browser may start a download late. */
const DOWNLOAD_MS = 60_000;
/** It makes spreadsheets read a file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

const FILM_TITLES = { gif: "share-gif", video: "share-video" } as const;

const worksElsewhere = (address: string) =>
  /^https?:\/\/(?!localhost[:/]|127\.|\[::1])/.test(address);

export function sharing(session: Session, dialogs: Dialogs, opener: Opener) {
  const { engine, store } = session;

  /** Shows why an action failed. */
  function guarded<Arguments extends unknown[]>(action: (...all: Arguments) => unknown) {
    return async (...all: Arguments) => {
      try {
        await action(...all);
      } catch (error) {
        const title = store.state.say("share-failed");
        dialogs.open({ kind: "message", role: "alert", title, text: messageOf(error) });
      }
    };
  }

  const subject = (): Subject => ({
    engine,
    theme: store.state.look.theme,
    fontFamily: store.state.look.font?.family,
    say: store.state.say,
    draw: () => session.screen.draw(),
  });

  const fileName = (ending: string, namesStep = false) => {
    const title = store.state.status.title?.translated;
    const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["raftlab"];
    const step = namesStep && isInLesson(engine) ? `-${engine.currentStep}` : "";
    return `${words.join("-").slice(0, LONGEST_NAME)}${step}.${ending}`;
  };

  const save = async (name: string, content: Blob | string, type = "", from: From = "moment") => {
    const blob = typeof content === "string" ? new Blob([content], { type }) : content;
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    const forget = () => setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
    if (window === parent) return forget();
    // A sandbox drops downloads without a word, and cannot be asked whether it does.
    const image = blob.type.startsWith("image") ? href : undefined;
    const text = /\.(raft|svg|csv)$/.test(name) ? await blob.text() : undefined;
    const needsLink = !image && text === undefined && canBeSaved(store.state);
    const address = needsLink ? await link(session, from) : undefined;
    dialogs.open({ kind: "download", title: name, image, text, link: address }).onabort = forget;
  };

  /** With its author's comments. An editor's text that has an error is saved as it stands. */
  const script = () => {
    const { manuscript, look } = store.state;
    if (!manuscript) return engine.shownScript();
    const [text, goodText] = manuscript;
    const isFaulty = text !== goodText && look.showsEditor;
    return isFaulty ? text : asWritten(engine.shownScript(), manuscript);
  };

  const snippets = async (isFromHere: boolean) =>
    ({
      kind: "embed",
      title: store.state.say("share-embed"),
      element: await elementSnippet(session, isFromHere),
      frame: await frameSnippet(session, isFromHere),
    }) as const;

  const makeFilm = async (format: FilmFormat, isWhole: boolean) => {
    const { say } = store.state;
    const label = say("share-rendering");
    const dialog = { kind: "progress", title: say(FILM_TITLES[format]), label } as const;
    const cancelled = dialogs.open({ ...dialog, share: 0, note: label });
    const encoder = await (format === "gif" ? gifEncoder() : videoEncoder(say("share-noVideo")));
    const blob = await shoot(subject(), encoder, isWhole, cancelled, (frame, frames) => {
      const seconds = Math.round(frames / encoder.rate);
      const note = say("share-progress", { frame, frames, seconds });
      if (!cancelled.aborted) dialogs.update({ ...dialog, share: frame / frames, note });
    });
    if (!blob) return;
    dialogs.close();
    await save(fileName(blob.type.replace(/.*\//, ""), !isWhole), blob);
  };

  const saveHandout = async () => {
    const { state } = store;
    const { say } = state;
    const label = say("share-rendering");
    const dialog = { kind: "progress", title: say("share-pdf"), label } as const;
    const cancelled = dialogs.open({ ...dialog, share: 0, note: label });
    // It is for paper, so it is dark only if a dark theme has been asked for by name.
    const theme = THEMES.find((name) => name === state.look.chosenTheme) ?? "light";
    const onPaper = { ...subject(), theme };
    const blob = await handout(onPaper, keepsDetour(state), cancelled, (page, pages) => {
      const note = say("share-pageOf", { page, pages });
      dialogs.update({ ...dialog, share: (page - 1) / pages, note });
    });
    if (!blob) return;
    dialogs.close();
    await save(fileName("pdf"), blob, "", "start");
  };

  return {
    showLink: guarded(async (from: From) => {
      const { say } = store.state;
      const address = await link(session, from);
      let drawback: string | undefined;
      if (!worksElsewhere(address)) drawback = say("share-local");
      else if (address.length > LONG_LINK) drawback = say("share-long");
      const fromStart = store.state.status.trace ? "share-tourLink" : "share-lessonLink";
      const title = say(from === "start" ? fromStart : "share-link");
      dialogs.open({ kind: "link", title, address, from, drawback });
    }),
    showSnippets: guarded(async () => dialogs.open(await snippets(false))),
    /** Whether the open dialog's snippets start at the step on show. */
    embedFromHere: guarded(async (isFromHere: boolean) => {
      const changed = await snippets(isFromHere);
      if (store.state.dialog?.kind === "embed") dialogs.update(changed);
    }),
    savePage: guarded(async (from: From) =>
      save(fileName("html"), await page(session, from), "text/html", from),
    ),
    saveHandout: guarded(saveHandout),
    saveLibrary: guarded(async () => save("raftlab.js", await classicScript(), "text/javascript")),
    saveScript: guarded(() => save(fileName("raft"), script(), "application/octet-stream")),
    savePng: guarded(async () => save(fileName("png", true), await png(subject()))),
    saveSvg: guarded(() => save(fileName("svg", true), svg(subject()), "image/svg+xml")),
    /** The Messages or Events panel alone. */
    savePanel: guarded(() => {
      const name = fileName(`${store.state.status.panel}.svg`);
      return save(name, journalSvg(subject()), "image/svg+xml");
    }),
    saveCsv: guarded(() => save(fileName("csv"), BYTE_ORDER_MARK + engine.eventsCsv(), "text/csv")),
    /** For a lesson, first asks whether to film all of it. */
    offerFilm: guarded((format: FilmFormat) => {
      if (!engine.steps) return makeFilm(format, true);
      dialogs.open({ kind: "film", title: store.state.say(FILM_TITLES[format]), format });
    }),
    makeFilm: guarded(makeFilm),
    pickFiles() {
      const picker = Object.assign(document.createElement("input"), {
        type: "file",
        multiple: true,
      });
      picker.onchange = () => opener.files([...(picker.files ?? [])]);
      picker.click();
    },
  };
}
