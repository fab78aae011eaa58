// The menu of themes, languages and keys, and the button for full screen.

import { LANGUAGES, spoken } from "../languages";
import { THEME_CHOICES } from "../look";
import type { Props } from "../store/actions";
import { IconButton } from "./controls";
import { Heading, IconMenu, Item } from "./menu";

const CORNERS =
  "M3 3h7v2.4H5.4V10H3zM21 3v7h-2.4V5.4H14V3zM3 21v-7h2.4v4.6H10V21zM21 21h-7v-2.4h4.6V14H21z";
const HALF_DARK_DISC = "M12 2a10 10 0 1 0 0 20 10 10 0 0 0 0-20zm0 2.2a7.8 7.8 0 0 1 0 15.6z";

function ViewItems({ state: { say, look }, actions: { appearance, dialogs } }: Props) {
  const chosenLanguage = spoken([say("language")]);
  const themes = THEME_CHOICES.filter((theme) => theme !== "host" || !look.isPage);
  return (
    <>
      <Heading>{say("view-theme")}</Heading>
      {themes.map((theme) => (
        <Item
          key={theme}
          isCurrent={theme === look.chosenTheme}
          onChoose={() => appearance.setTheme(theme)}
        >
          {say(`theme-${theme}`)}
        </Item>
      ))}
      <Heading>{say("view-language")}</Heading>
      {LANGUAGES.map(({ code, name }) => (
        <Item
          key={code}
          lang={code}
          isCurrent={code === chosenLanguage}
          onChoose={() => appearance.setLanguage(code)}
        >
          {name}
        </Item>
      ))}
      {appearance.hasKeys() && (
        <>
          <hr />
          <Item onChoose={() => dialogs.listKeys()}>{say("keys-title")}</Item>
        </>
      )}
    </>
  );
}

export function ViewMenu(props: Props) {
  const label = props.state.say("view-menu");
  return <IconMenu label={label} path={HALF_DARK_DISC} items={() => <ViewItems {...props} />} />;
}

export function FullScreenButton({ state: { say, look }, actions: { appearance } }: Props) {
  // A deck has its own full screen.
  if (look.isOnSlide) return null;
  const label = say(appearance.isFullScreen() ? "view-leave" : "view-present");
  return <IconButton label={label} path={CORNERS} onClick={appearance.toggleFullScreen} />;
}
