// Builds the bundle. With --check, fails if the committed one differs.
import { readFile, writeFile } from "node:fs/promises";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const BUNDLE = "../custom_components/appliance_planner/frontend/appliance-planner-cards.js";
const MOST_GZIPPED_BYTES = 60_000;

function fail(message) {
  console.error(`Error: ${message}`);
  process.exit(1);
}

const { outputFiles } = await build({
  entryPoints: ["src/index.ts"],
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2021",
  write: false,
});
const { text } = outputFiles[0];
const size = gzipSync(text).length;
console.log(`The bundle is ${size} bytes gzipped.`);
if (size >= MOST_GZIPPED_BYTES) fail(`It must stay under ${MOST_GZIPPED_BYTES}.`);

if (!process.argv.includes("--check")) await writeFile(BUNDLE, text);
else if (text !== (await readFile(BUNDLE, "utf8"))) fail("It is out of date. Run scripts/cards.");
