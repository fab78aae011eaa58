// The code that needs a large library. It is bundled apart from the rest, and attachments.ts says
// how it is reached. So nothing here may import a value from "#wasm".
//
// Each import runs on first use, so the editor does not start the video's library, nor the reverse.

export const editorField = () => import("./editor/codemirror/view");
export const gif = () => import("./export/gif");
export const video = () => import("./export/video");
