// What a live page's stream says.

/** The data of an event: one byte, so that it cannot be split. */
export const CHANGED = "!";
/** Milliseconds of silence after which the server sends a comment. */
export const HEARTBEAT = 15_000;
