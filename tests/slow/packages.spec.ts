// Installs the packages as a user would. The git URLs see only what is committed.

import { readdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, ROOT, serve } from "../browser/lab";
import { sh, test } from "./shell";

const REPOSITORY = pathToFileURL(ROOT).href.replace(/\/$/, "");
const COMMIT = sh("git rev-parse HEAD", ROOT);
const LAB = '<raft-lab lesson="election" step="4" paused></raft-lab>';

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/${name}`, text);
}

async function usePackage(lab, folder) {
  write(folder, {
    "plain.html": `<script src="node_modules/raftlab/dist/raftlab.js"></script>${LAB}`,
    "node.mjs": `import { simulate, trace } from "raftlab";
      const { format } = await trace('{"ev":"start","node":1}');
      console.log((await simulate("timeout S2\\nsettle")).view().leader, format);`,
  });
  expect(sh("node node.mjs", folder)).toBe("S2 rpc");
  for (const page of [
    "plain.html",
    "node_modules/raftlab/dist/raftlab.html#lesson=election&step=4&paused",
  ]) {
    await lab.open(`file://${folder}/${page}`);
    expect((await lab.view()).leader).toBe("S3");
  }
}

test("npm pack: a plain page, Node, TypeScript and Vite", async ({ lab, outside }) => {
  sh(`npm pack --pack-destination "${outside}"`, ROOT);
  const [packed] = readdirSync(outside);
  write(outside, {
    "package.json": '{ "type": "module" }',
    "index.html": `<!doctype html>${LAB}<script type="module" src="main.ts"></script>`,
    "main.ts": `import Raftlab, { type View } from "raftlab";
      const lab = document.querySelector("raft-lab");
      lab?.addEventListener("stepchange", ({ detail }) => { document.title = \`\${detail.step}\`; });
      export const view: View = (await Raftlab.simulate()).view();
      // @ts-expect-error
      export const wrong = () => lab?.simulation.advance("1");`,
  });
  sh(`npm install ./${packed} vite@8`, outside);
  await usePackage(lab, outside);
  sh(`"${ROOT}node_modules/.bin/tsc" --strict --noEmit --module nodenext main.ts`, outside);
  sh("npx vite build", outside);
  const site = await serve(`${outside}/dist`);
  await lab.open(`${site.url}index.html`);
  await expect(lab.page).toHaveTitle("4");
  // The saved page is made from the code as Vite has rewritten it.
  await lab.open(pathToFileURL(await lab.save("HTML file that opens at this moment")).href);
  expect((await lab.view()).leader).toBe("S3");
  site.close();
});

test("npm install from a git URL", async ({ lab, outside }) => {
  write(outside, { "package.json": "{}" });
  sh(`npm install "git+${REPOSITORY}#${COMMIT}"`, outside);
  await usePackage(lab, outside);
});

for (const [kind, source] of [
  ["a path", `--path "${ROOT}crates/cli"`],
  ["a git URL", `--git "${REPOSITORY}" --rev ${COMMIT} raftlab`],
]) {
  test(`cargo install from ${kind}, with the lessons inside`, ({ outside }) => {
    sh(
      `cargo install --locked --debug --root . --target-dir "${ROOT}target/installed" ${source}`,
      outside,
    );
    expect(sh("bin/raftlab export election --format svg --out steps", outside)).toContain(
      "step-08.svg",
    );
  });
}

test("cargo package of the core", () => {
  sh("cargo package --locked --allow-dirty --manifest-path crates/raft-core/Cargo.toml", ROOT);
});
