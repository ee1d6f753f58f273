// The named events of `eventStream`.

/** The generator has returned, so the browser does not connect again. */
export const DONE = "done";
/** The generator has thrown. */
export const FAILED = "failed";
