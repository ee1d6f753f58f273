import { Buffer } from "node:buffer";
import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import { randomId } from "../digest.ts";
import { commit, FORMAT, keys, readable, type Versioned } from "./kv.ts";

const IV_BYTES = 12;
const TAG_BYTES = 16;

/**
 * Encrypts data that the browser keeps for the server, so that its user can neither read nor change it. It is deflated
 * first, since it travels with every command.
 */
export class Sealer {
  #key: Uint8Array;

  constructor(secret: string) {
    this.#key = new Uint8Array(hkdfSync("sha256", secret, "", "atoll seal", 32));
  }

  /** `purpose` keeps a token made for one use from being opened for another. */
  seal(purpose: string, value: unknown): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv("aes-256-gcm", this.#key, iv).setAAD(Buffer.from(purpose));
    const body = Buffer.concat([cipher.update(deflateRawSync(JSON.stringify(value))), cipher.final()]);
    return `${FORMAT}.${Buffer.concat([iv, cipher.getAuthTag(), body]).toString("base64url")}`;
  }

  /** Gives nothing for a token that was changed, or sealed under another secret. */
  open<T>(purpose: string, token: string): T | undefined {
    const [format, data = ""] = token.split(".");
    const bytes = Buffer.from(data, "base64url");
    if (format !== String(FORMAT) || bytes.length <= IV_BYTES + TAG_BYTES) return undefined;
    const decipher = createDecipheriv("aes-256-gcm", this.#key, bytes.subarray(0, IV_BYTES))
      .setAAD(Buffer.from(purpose))
      .setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    try {
      const body = Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]);
      return JSON.parse(inflateRawSync(body).toString());
    } catch {
      return undefined;
    }
  }
}

/** The secret that all servers on this database share. The first to ask makes it. */
export async function storedSecret(kv: Deno.Kv): Promise<string> {
  while (true) {
    const entry = await kv.get<Versioned & { secret: string }>(keys.secret);
    const record = readable(entry);
    if (record) return record.secret;
    await commit(kv.atomic().check(entry).set(keys.secret, { format: FORMAT, secret: randomId(32) }));
  }
}
