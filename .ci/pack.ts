// `deno pack`, with the plain JSX that the package's islands need in a browser.

import { plainJsxConfig } from "../lib/tools/build/plain_jsx.ts";

await using config = await plainJsxConfig(Deno.cwd());
const args = ["pack", "--quiet", "--no-source-maps", ...config.flags, ...Deno.args];
Deno.exitCode = (await new Deno.Command(Deno.execPath(), { args }).spawn().status).code;
