// A button that opens a list below itself.

import {
  type ButtonHTMLAttributes,
  type ComponentChildren,
  createContext,
  type TargetedKeyboardEvent,
} from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, Icon } from "./controls";

const CloseMenu = createContext(() => {});

interface MenuProps {
  /** What the button shows, and its other attributes. */
  label: ComponentChildren;
  button: ButtonHTMLAttributes<HTMLButtonElement>;
  /** Called only while the menu is open. */
  items(): ComponentChildren;
  onOpen?(): void;
}

export function Menu({ label, button, items, onOpen }: MenuProps) {
  const [isOpen, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  const list = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    if (!isOpen) return;
    const closeIfOutside = (event: Event) => {
      if (menu.current && !event.composedPath().includes(menu.current)) setOpen(false);
    };
    const listening = new AbortController();
    for (const type of ["pointerdown", "keydown"]) {
      document.addEventListener(type, closeIfOutside, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [isOpen]);

  const close = () => {
    if (list.current?.matches(":focus-within")) menu.current?.querySelector("button")?.focus();
    setOpen(false);
  };
  const toggle = () => {
    if (!isOpen) onOpen?.();
    setOpen(!isOpen);
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent) => {
    if (relatedTarget instanceof Node && !menu.current?.contains(relatedTarget)) setOpen(false);
  };
  const onKeyDown = (event: TargetedKeyboardEvent<HTMLElement>) => {
    if (!list.current || !["ArrowDown", "ArrowUp", "Escape"].includes(event.key)) return;
    event.stopPropagation();
    event.preventDefault();
    if (event.key === "Escape") return close();
    const entries = [...list.current.querySelectorAll("button")];
    const focused = entries.findIndex((entry) => entry.matches(":focus"));
    const move = event.key === "ArrowDown" ? 1 : -1;
    entries.at((focused + move) % entries.length)?.focus();
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys come from the buttons inside.
    <div class="menu" ref={menu} onFocusOut={onFocusOut} onKeyDown={onKeyDown}>
      <Button {...button} aria-expanded={isOpen} onClick={toggle}>
        {label}
      </Button>
      {isOpen && (
        <div class="popup" ref={list}>
          <CloseMenu.Provider value={close}>{items()}</CloseMenu.Provider>
        </div>
      )}
    </div>
  );
}

type IconMenuProps = Pick<MenuProps, "items" | "onOpen"> & { label: string; path: string };

export function IconMenu({ label, path, ...rest }: IconMenuProps) {
  const button = { class: "icon", title: label, "aria-label": label };
  return <Menu label={<Icon path={path} />} button={button} {...rest} />;
}

type ItemProps = ButtonHTMLAttributes<HTMLButtonElement> & {
  onChoose(): unknown;
  isCurrent?: boolean;
};

export function Item({ onChoose, isCurrent, ...rest }: ItemProps) {
  const close = useContext(CloseMenu);
  const choose = () => {
    // Closing comes first, so that a dialog returns the focus to the menu's button.
    close();
    onChoose();
  };
  return <Button {...rest} class="item" aria-current={isCurrent || undefined} onClick={choose} />;
}

export function Heading({ children }: { children: ComponentChildren }) {
  return <p class="heading">{children}</p>;
}
