// What the Share menu's dialogs hold.

import { useRef, useState } from "preact/hooks";
import type { Props } from "../store/actions";
import { type Dialog, isInLesson } from "../store/state";
import type { Key, Say } from "../words";
import { Button } from "./controls";

type PropsOf<Kind> = Props & { dialog: Extract<Dialog, { kind: Kind }> };

async function copy(box: HTMLTextAreaElement): Promise<boolean> {
  box.select();
  try {
    await navigator.clipboard.writeText(box.value);
    return true;
  } catch {
    return document.execCommand("copy");
  }
}

/** A frame may be refused the clipboard, so the text can always be selected. */
function Copyable({ say, label, text }: { say: Say; label: string; text: string }) {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState<Key>();
  const onCopy = async () => {
    if (box.current) setOutcome((await copy(box.current)) ? "share-copied" : "share-copyByHand");
  };
  return (
    <div>
      <p>{label}</p>
      <textarea
        ref={box}
        readOnly
        rows={3}
        value={text}
        aria-label={label}
        onFocus={(event) => event.currentTarget.select()}
      />
      <div class="row">
        <Button class="button strong" onClick={onCopy}>
          {say("share-copy")}
        </Button>
        <span role="status">{outcome && say(outcome)}</span>
      </div>
    </div>
  );
}

export function ShareLink({ state: { say, look, status }, actions, dialog }: PropsOf<"link">) {
  return (
    <>
      <Copyable
        say={say}
        label={say(status.trace ? "share-tourHint" : "share-linkHint")}
        text={dialog.address}
      />
      {!look.isPage && <p class="note">{say("share-needsPage")}</p>}
      {dialog.drawback && (
        <>
          <p class="note">{dialog.drawback}</p>
          <Button onClick={() => actions.share.savePage(dialog.from)}>
            {say("share-savePage")}
          </Button>
        </>
      )}
    </>
  );
}

export function EmbedSnippets({ state: { say, status }, actions, dialog }: PropsOf<"embed">) {
  return (
    <>
      {status.step > 1 && isInLesson(status) && (
        <label>
          <input
            type="checkbox"
            onChange={(event) => actions.share.embedFromHere(event.currentTarget.checked)}
          />
          {say("share-fromStep", { step: status.step })}
        </label>
      )}
      {/* Other snippets have not been copied yet, so their boxes start afresh. */}
      <div key={dialog.frame}>
        <Copyable say={say} label={say("share-element")} text={dialog.element} />
        <Copyable say={say} label={say("share-frame")} text={dialog.frame} />
      </div>
      <p class="note">{say("share-frameClicker")}</p>
      <Button onClick={actions.share.saveLibrary}>{say("share-saveScript")}</Button>
    </>
  );
}

export function FilmChoice({ state: { say, status }, actions, dialog }: PropsOf<"film">) {
  return (
    <div class="row">
      <Button onClick={() => actions.share.makeFilm(dialog.format, false)}>
        {say(status.detour ? "share-detour" : "share-step")}
      </Button>
      <Button onClick={() => actions.share.makeFilm(dialog.format, true)}>
        {say("share-whole")}
      </Button>
    </div>
  );
}

export function DownloadHelp({ state: { say }, dialog }: PropsOf<"download">) {
  const { title, image, text, link } = dialog;
  return (
    <>
      <p class="note">{say("share-framed")}</p>
      {image && <img src={image} alt={title} />}
      {text !== undefined && <Copyable say={say} label={title} text={text} />}
      {link && <Copyable say={say} label={say("share-link")} text={link} />}
    </>
  );
}
