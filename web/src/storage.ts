// Lists that outlast a visit. Where the browser refuses storage, they last as long as the page.

/**
 * A text from the editor.
 *
 * `text` may have an error. `goodText` is its last version that ran, and `statements` is what the
 * run made of that. `fromFile` marks a stored draft that may hold lines of a file that `src` named:
 * see privacy.ts. Browsers hold drafts in this form, so the places must not change.
 */
export type Draft = [text: string, goodText: string, statements: string, fromFile?: boolean];

const unsaved = new Map<string, unknown[]>();

export function recall<T>(name: string): T[] {
  try {
    const list = unsaved.get(name) ?? JSON.parse(localStorage.getItem(`raftlab-${name}`) ?? "");
    return Array.isArray(list) ? list : [];
  } catch {
    return [];
  }
}

/** False if it will not outlast the page. */
export function keep(name: string, list: unknown[]): boolean {
  try {
    localStorage.setItem(`raftlab-${name}`, JSON.stringify(list));
    unsaved.delete(name);
  } catch {
    unsaved.set(name, list);
  }
  return !unsaved.has(name);
}
