import { HTTPException } from "hono/http-exception";
import { notice } from "../context/notices.ts";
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

type Contents = [instances: [string, StoredInstance][], refusals: [string, RefusedValue][], user: string];

const PURPOSE = "page";

/** What lasts as long as a page stays open. The browser keeps it, sealed, and sends it with each command. */
export class PageState {
  readonly instances: Instances;
  /** By the binding's key. */
  readonly refusals: Map<string, RefusedValue>;
  #sealer: Sealer;
  #opened: Contents;
  #user: string;

  /** What a user's page kept opens for no one else. What a guest's kept is still theirs after signing in. */
  constructor(sealer: Sealer, token: string | undefined, user = "") {
    const contents: Contents | undefined = token ? sealer.open(PURPOSE, token) : [[], [], user];
    if (!contents) throw new HTTPException(400, { message: notice("oldPage") });
    if (contents[2] && contents[2] !== user) {
      throw new HTTPException(401, {
        message: notice("othersPage"),
      });
    }
    this.#user = user;
    this.instances = new Instances(new Map(contents[0]), { keepsInitial: false });
    this.refusals = new Map(contents[1]);
    this.#sealer = sealer;
    this.#opened = contents;
  }

  /** What another token of the same page holds. */
  reopen(token: string): PageState {
    return new PageState(this.#sealer, token, this.#user);
  }

  /** A new token if anything changed: the empty text once there is nothing left to keep. */
  sealChanges(): string | undefined {
    const contents: Contents = [[...this.instances.stored], [...this.refusals], this.#user];
    if (JSON.stringify(contents) === JSON.stringify(this.#opened)) return undefined;
    return contents[0].length + contents[1].length > 0 ? this.#sealer.seal(PURPOSE, contents) : "";
  }
}
