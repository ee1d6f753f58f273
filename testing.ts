/**
 * A client that uses an app as a person would, through its real protocol, with no browser and no port.
 *
 * @module
 */

export type { Filters, Found, Target } from "./lib/testing/found.ts";
export type { ClickOptions, TestUser } from "./lib/testing/user.ts";
export { visit, type VisitOptions } from "./lib/testing/visit.ts";
