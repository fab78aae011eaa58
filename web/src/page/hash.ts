// Attributes that come from outside the page: from its hash, or from the page that frames it.

/** Their values are data or addresses, which must stay exactly as they are. */
const VERBATIM = ["run", "script", "src"];

/** Undoes what word processors, chat programs and other keyboards do to a short word. */
function tidy(text: string): string {
  const dashes = /[\u2010-\u2015\u2212]/g;
  // An appended query, unseen signs and backslashes, and punctuation at the end.
  const litter = /\?.*|[\s\u00ad\u200b\\]|[^\w]+$/g;
  return text.normalize("NFKC").replace(dashes, "-").replace(litter, "");
}

function tidyValue(name: string, value: string): string {
  if (VERBATIM.includes(name)) return value;
  if (name === "controls") return tidy(value.replace(/\s+/g, ","));
  // A decimal comma, or the full stop of a Chinese keyboard.
  if (name === "speed") return tidy(value.replace(/[,\u3002](?=\d)/, "."));
  return tidy(value);
}

/** The hash as it was meant, whatever a mail or chat program has made of it. */
export function readHash(): URLSearchParams {
  let hash = location.hash.slice(1);
  const isEscapedTwice = !hash.includes("=");
  if (isEscapedTwice) hash = hash.replace(/%3D/gi, "=").replace(/%26/g, "&").replace(/%25/g, "%");
  // A plus in a script is a plus, and not a space.
  const parts = new URLSearchParams(hash.replace(/&(amp;)+/g, "&").replaceAll("+", "%2B"));
  const tidied = new URLSearchParams();
  for (const [typedName, value] of parts) {
    const name = tidy(typedName).toLowerCase();
    tidied.set(name, tidyValue(name, value));
  }
  return tidied;
}

/** A link must not make the page call on another site. */
export function setFromOutside(lab: HTMLElement, name: string, value: string | null): void {
  const site = (address: string) => address.split("/", 3).join("/");
  if (value === null) lab.removeAttribute(name);
  else if (name !== "src") lab.setAttribute(name, value);
  else {
    const { href } = Object.assign(document.createElement("a"), { href: value });
    lab.setAttribute(name, site(href) === site(location.href) ? value : "about:other-site");
  }
}
