// Lists that outlast a visit. Where the browser refuses storage, they last as long as the page.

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
