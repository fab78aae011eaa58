// Buttons and other small pieces that many components share.

import { type ButtonHTMLAttributes, type ComponentChildren, Fragment } from "preact";
import type { Area } from "#wasm";

/** For an attribute that counts by being there. Preact would write `false` out as text. */
export const flag = (isSet: boolean) => (isSet ? "" : undefined);

/** A length in stage units, for a style. */
export const stageLength = (units: number) => `calc(${units}*var(--unit))`;

/** A style that lays an element over an area of the stage. */
export function over({ x, y, width, height }: Area) {
  return {
    left: stageLength(x),
    top: stageLength(y),
    width: stageLength(width),
    height: stageLength(height),
  };
}

type ButtonProps = Omit<ButtonHTMLAttributes<HTMLButtonElement>, "onClick"> & {
  onClick: () => unknown;
};

export function Button({ onClick, ...rest }: ButtonProps) {
  return <button type="button" class="button" onClick={() => onClick()} {...rest} />;
}

/** A small button, which may be one of a set to choose from. */
export function Chip({ isPressed, ...rest }: ButtonProps & { isPressed?: boolean }) {
  return <Button class="chip" aria-pressed={isPressed} {...rest} />;
}

/** A filled path on a 24×24 grid. */
export function Icon({ path }: { path: string }) {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

export const ARROW_DOWN = "M5 9h14l-7 8z";

export function IconButton({
  label,
  path,
  ...rest
}: ButtonProps & { label: string; path: string }) {
  return (
    <Button class="icon" title={label} aria-label={label} {...rest}>
      <Icon path={path} />
    </Button>
  );
}

interface TickBoxProps {
  isOn: boolean;
  onSwitch(isOn: boolean): void;
  children: ComponentChildren;
}

export function TickBox({ isOn, onSwitch, children }: TickBoxProps) {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={isOn}
        onChange={(event) => onSwitch(event.currentTarget.checked)}
      />
      <span>{children}</span>
    </label>
  );
}

/**
 * A text that gets a new node whenever it changes. Screen readers then read all of it, and not only
 * the letters that differ.
 */
export function WholeText({ text }: { text: string }) {
  return <Fragment key={text}>{text}</Fragment>;
}
