/**
 * Content for Atoll: HTML snippets, Markdown, translation, and one URL in several forms.
 *
 * @module
 */

export { type Forms, negotiate } from "./lib/content/negotiate.ts";
