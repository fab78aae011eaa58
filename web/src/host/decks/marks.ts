// The empty spans that stand for steps in reveal.js and Marp. They are the element's children, so
// they take no room, and a printed copy of the slide brings its own.

/** How many are kept ready while the number of steps is unknown. No export has more pages. */
export const RESERVE = 500;

const MARK = "[data-raftlab-step]";

export const isMark = (node: Node) => node instanceof Element && node.matches(MARK);

export const marksOf = (lab: Element) => [...lab.querySelectorAll<HTMLElement>(MARK)];

/** Adds marks until there are that many, and returns the new ones. */
export function addMarks(lab: Element, count: number): HTMLElement[] {
  const added = Array.from({ length: count - marksOf(lab).length }, () => {
    const mark = document.createElement("span");
    mark.dataset.raftlabStep = "";
    return mark;
  });
  lab.append(...added);
  return added;
}
