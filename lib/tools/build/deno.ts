import { stripVTControlCharacters } from "node:util";

/** Runs a subcommand of the Deno that is running now, and returns what it printed. */
export async function runDeno(root: string, args: string[]): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: root, stdin: "null" })
    .output();
  const decoder = new TextDecoder();
  if (success) return decoder.decode(stdout);
  throw new BuildError(stripVTControlCharacters(decoder.decode(stderr)).trim());
}

/** A fault in the app's code. Its message says all; where the build was at the time is of no interest. */
export class BuildError extends Error {
  override stack: string = this.message;
}
