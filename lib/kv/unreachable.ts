import { HTTPException } from "hono/http-exception";
import { notice } from "../context/notices.ts";

/** The database is away, locked or failing. A commit that ends in this may have been stored, or may yet be. */
export class Unreachable extends HTTPException {
  constructor(cause?: unknown) {
    super(503, { message: notice("noDatabase"), cause });
  }
}

/** Throws what a call to KV threw, as {@link Unreachable} unless the call was past a limit and can never succeed. */
export function blameDatabase(error: unknown): never {
  if (error instanceof HTTPException || /too (large|many)/i.test(String(error))) throw error;
  throw new Unreachable(error);
}
