// Finds the English words of the package in its source, since most controls keep theirs to themselves.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { listFiles } from "../../../lib/app/project.ts";

const ROOT = fileURLToPath(new URL("../../../", import.meta.url));

/** Every `control.key` that is given to `words()`, with its English text and its file. */
export async function stockWords() {
  const found = [];
  for (const folder of ["lib", "components", "islands"]) {
    for (const name of await listFiles(join(ROOT, folder))) {
      const file = join(ROOT, folder, name);
      for (const [call] of codeOf(file).matchAll(/(?<!function )\bwords(<.*?>)?\([^)]*/g)) {
        const [, control, constant] = /\(\s*"(\w+)",\s*([A-Z_]+)\b/.exec(call) ?? [];
        if (!control) throw new Error(`Cannot read ${call}) in ${name}. Write it as words("control", CONSTANT).`);
        for (const [key, text] of Object.entries(valueOf(constant, file))) {
          found.push({ key: `${control}.${key}`, text, file: `${folder}/${name}` });
        }
      }
    }
  }
  return found;
}

function codeOf(file) {
  return Deno.readTextFileSync(file).replace(/^\s*(\/\/|\/?\*).*$/gm, "");
}

function valueOf(constant, file) {
  const code = codeOf(file);
  const literal = new RegExp(String.raw`^(?:export )?const ${constant}\b[^=]*=\s*(\{.*\}|\{[^]*?^\})`, "m").exec(code);
  if (literal) {
    const spread = (_, other) => `...${JSON.stringify(valueOf(other, file))}`;
    return new Function(`return ${literal[1].replace(/\.\.\.([A-Z_]+)\b/g, spread)}`)();
  }
  const from = new RegExp(String.raw`import \{[^}]*\b${constant}\b[^}]*\} from "(.*)"`).exec(code);
  if (!from) throw new Error(`Cannot find ${constant} in ${file}. Make it an object literal at the top level.`);
  return valueOf(constant, join(dirname(file), from[1]));
}
