export type { MessageValues } from "./messages.ts";
export { locales, setLocale, t, withLocale } from "./translate.ts";
export { translation, type TranslationOptions } from "./translation.ts";
