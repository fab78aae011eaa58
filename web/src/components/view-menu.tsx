// Full screen, the list of keys, the language and the theme.

import { LANGUAGES, spoken } from "../languages";
import { THEMES } from "../look";
import type { Props } from "../store/actions";
import { Heading, IconMenu, Item } from "./menu";

const CORNERS =
  "M3 3h7v2.4H5.4V10H3zM21 3v7h-2.4V5.4H14V3zM3 21v-7h2.4v4.6H10V21zM21 21h-7v-2.4h4.6V14H21z";

function ViewItems({ state: { say, look }, actions: { appearance, dialogs } }: Props) {
  const chosenLanguage = spoken([say("language")]);
  const chosenTheme = look.followsSystem ? "system" : look.theme;
  return (
    <>
      {!appearance.isOnSlide() && (
        <>
          <Item onChoose={appearance.toggleFullScreen}>
            {say(appearance.isFullScreen() ? "view-leave" : "view-present")}
          </Item>
          <Item onChoose={() => dialogs.listKeys()}>{say("keys-title")}</Item>
        </>
      )}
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
      <Heading>{say("view-theme")}</Heading>
      {(["system", ...THEMES] as const).map((theme) => (
        <Item
          key={theme}
          isCurrent={theme === chosenTheme}
          onChoose={() => appearance.setTheme(theme)}
        >
          {say(`theme-${theme}`)}
        </Item>
      ))}
    </>
  );
}

export function ViewMenu(props: Props) {
  const label = props.state.say("view-menu");
  return <IconMenu label={label} path={CORNERS} items={() => <ViewItems {...props} />} />;
}
