/**
 * Content for Atoll: HTML snippets, Markdown, translation, and one URL in several forms.
 *
 * @module
 */

export * from "./components/content/mod.ts";
export { type MarkdownInfo, readMarkdown } from "./lib/features/content/markdown.ts";
export { negotiate, type Representations } from "./lib/features/content/negotiate.ts";
export * from "./lib/features/translation/mod.ts";
export { LocalePicker, type LocalePickerProps } from "./components/translation/locale_picker.tsx";
