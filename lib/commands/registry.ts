import { ScopeKey } from "../context/scope.ts";
import type { CommandOptions } from "../protocol/command.ts";
import type { Binding } from "./binding.ts";
import type { Inspection } from "./inspect.ts";

export interface CommandEntry {
  /** How an error names the command. */
  label: string;
  options: CommandOptions;
  handler: (input: unknown) => unknown;
  /** The `instance()` call that made it. */
  maker: object;
  /** What it asks in the other places where it stands. */
  otherQuestions?: Set<string>;
}

/** Set during a render. */
export const REGISTRY: ScopeKey<Registry> = new ScopeKey();

/** The commands and bindings that one render made. It is dropped with the request; the next one makes it again. */
export class Registry {
  readonly commands: Map<string, CommandEntry> = new Map();
  readonly bindings: Map<string, Binding> = new Map();
  /** The findings of the render before, if this one is done for their sake. */
  readonly inspection?: Inspection;
  /** Whether a component has asked for findings. */
  isInspected = false;

  constructor(inspection?: Inspection) {
    this.inspection = inspection;
  }

  get isInteractive(): boolean {
    return this.commands.size > 0 || this.bindings.size > 0;
  }

  addCommand(key: string, entry: CommandEntry): void {
    const known = this.commands.get(key);
    if (!known) {
      this.commands.set(key, entry);
      return;
    }
    known.otherQuestions ??= new Set();
    known.otherQuestions.add(entry.options.confirm ?? "");
    if (known.handler === entry.handler) return;
    // A component that is shown twice makes the same closure twice, each time from its own instance() call.
    if (known.maker !== entry.maker && String(known.handler) === String(entry.handler)) return;
    throw new Error(
      `Cannot make ${entry.label} twice with different handlers. ` +
        `Put the row's id in the name, or make the command once and use it in both places.`,
    );
  }
}
