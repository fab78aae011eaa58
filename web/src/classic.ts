// The entry point of dist/raftlab.js.

import { Raftlab } from "./index";

// A page may include the script twice; the first copy owns the element.
if (!("Raftlab" in globalThis)) Object.assign(globalThis, { Raftlab });
