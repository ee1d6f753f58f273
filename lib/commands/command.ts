import type { SendOptions } from "../protocol/island.ts";
import { COMMAND, COMMAND_ON, type EventName, parseCommand } from "../protocol/wire.ts";
import type { Schema } from "../schema.ts";

/** Attributes to spread on an element. */
export type Attributes = { readonly [attribute: `data-at-${string}`]: string };

/**
 * A handler's stand-in. Spread it on an element, or pass it to a control or an island. In the browser an island can
 * also call it, which sends the command and resolves once the page is patched.
 */
export type Command<Input = unknown> = Attributes & { (input?: Input, options?: SendOptions): Promise<void> };

/** How a command is triggered and run. */
export interface CommandOptions {
  /** Parses what the browser sends: a form's fields, a field's value or files, or an island's data. */
  input?: Schema;
  /**
   * The event to run on. By default: `submit` on a form, `change` on a field, and `click` elsewhere. With `click`, a
   * submit button sends its form only in a browser without script.
   */
  on?: EventName;
  /** A question that the user must agree to first. */
  confirm?: string;
  /** Promises that the handler changes nothing but instances and stores, which saves repeating the page's `load`s. */
  pure?: boolean;
  /** The browser already shows the result, so the page is not rendered again. */
  silent?: boolean;
}

export function makeCommand(key: string, { on, confirm }: CommandOptions): Command {
  const send = (): never => {
    throw new Error(`Cannot call command "${key}" on the server. Call the function that its handler calls.`);
  };
  return Object.assign(send, { [on ? COMMAND_ON + on : COMMAND]: confirm ? `${key} ${confirm}` : key });
}

export function isCommandAttribute(name: string): boolean {
  return name === COMMAND || name.startsWith(COMMAND_ON);
}

export function isCommand(value: object): value is Command {
  return Object.keys(value).some(isCommandAttribute);
}

export function commandKeys(command: Attributes): string[] {
  return Object.values(command).map((value) => parseCommand(value).key);
}
