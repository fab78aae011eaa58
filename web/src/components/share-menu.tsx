// Links, files, pictures and films.

import { sharesLesson } from "../export/snippets";
import type { Props } from "../store/actions";
import { canBeSaved } from "../store/state";
import { Heading, IconMenu, Item } from "./menu";

const ARROW_OUT = "M12 2l5 5.5h-3.8V15h-2.4V7.5H7zM4 11h2.4v8.6h11.2V11H20v11H4z";

function ShareItems({ state, actions: { share } }: Props) {
  const { say, status } = state;
  const { panel } = status;
  const isLesson = sharesLesson(state);
  const canSave = canBeSaved(state);
  return (
    <>
      {(panel === "messages" || panel === "events") && (
        <Item onChoose={share.savePanel}>{say(`share-${panel}`)}</Item>
      )}
      {panel === "events" && <Item onChoose={share.saveCsv}>{say("share-csv")}</Item>}
      {isLesson && (
        <Item onChoose={() => share.showLink("start")}>
          {say(status.trace ? "share-tourLink" : "share-lessonLink")}
        </Item>
      )}
      {canSave && <Item onChoose={() => share.showLink("moment")}>{say("share-link")}</Item>}
      {canSave && (
        <Item onChoose={() => share.savePage("start")}>
          {say(status.trace ? "share-tourPage" : "share-page")}
        </Item>
      )}
      {isLesson && <Item onChoose={() => share.savePage("moment")}>{say("share-momentPage")}</Item>}
      <Item onChoose={share.saveHandout}>{say("share-pdf")}</Item>
      {canSave && <Item onChoose={share.showSnippets}>{say("share-embed")}</Item>}
      {!status.trace && <Item onChoose={share.saveScript}>{say("share-script")}</Item>}
      <Item onChoose={share.pickFiles}>{say("share-open")}</Item>
      <Heading>{say("share-slides")}</Heading>
      <Item onChoose={share.savePng}>{say("share-png")}</Item>
      <Item onChoose={share.saveSvg}>{say("share-svg")}</Item>
      {canSave && <Item onChoose={() => share.offerFilm("gif")}>{say("share-gif")}</Item>}
      {canSave && <Item onChoose={() => share.offerFilm("video")}>{say("share-video")}</Item>}
    </>
  );
}

export function ShareMenu(props: Props) {
  return (
    <IconMenu
      label={props.state.say("share-menu")}
      path={ARROW_OUT}
      // The run stops, so that what is shared is what is on the screen.
      onOpen={props.actions.playback.pause}
      items={() => <ShareItems {...props} />}
    />
  );
}
