import { locale } from "@atoll/core";

/** The day in UTC, because the server does not know the visitor's zone. */
export function formatDay(date: Date): string {
  return date.toLocaleDateString(locale(), { dateStyle: "medium", timeZone: "UTC" });
}
