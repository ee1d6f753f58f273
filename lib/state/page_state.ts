import { HTTPException } from "hono/http-exception";
import { Instances, type StoredInstance } from "./instances.ts";
import type { Sealer } from "./seal.ts";

/** A value that a binding did not take. */
export interface RefusedValue {
  message: string;
  /** What the user entered, for the field to go on showing. */
  texts: string[];
  /** A digest of the stored value at the time. When that changes, the refusal is over. */
  over: string;
}

type Contents = [instances: [string, StoredInstance][], refusals: [string, RefusedValue][]];

const PURPOSE = "page";

/** What lasts as long as a page stays open. The browser keeps it, sealed, and sends it with each command. */
export class PageState {
  readonly instances: Instances;
  /** By the binding's key. */
  readonly refusals: Map<string, RefusedValue>;
  #sealer: Sealer;
  #opened: string;

  constructor(sealer: Sealer, token?: string) {
    const contents: Contents | undefined = token ? sealer.open(PURPOSE, token) : [[], []];
    if (!contents) throw new HTTPException(400, { message: "This page is too old to go on. Reload it." });
    this.instances = new Instances(new Map(contents[0]), { keepsInitial: false });
    this.refusals = new Map(contents[1]);
    this.#sealer = sealer;
    this.#opened = JSON.stringify(contents);
  }

  /** A new token if anything changed: the empty text once there is nothing left to keep. */
  sealChanges(): string | undefined {
    const contents: Contents = [[...this.instances.stored], [...this.refusals]];
    if (JSON.stringify(contents) === this.#opened) return undefined;
    return contents.some((part) => part.length > 0) ? this.#sealer.seal(PURPOSE, contents) : "";
  }
}
