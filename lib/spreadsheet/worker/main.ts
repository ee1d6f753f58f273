// The worker's entry. It gets one job, and answers that and each later message with the job's next result.

import { containerOf } from "../container.ts";
import { SpreadsheetError } from "../error.ts";
import type { ReadOptions } from "../types.ts";
import type { Outgoing } from "./sheet.ts";
import { batchesOf, previewOf } from "./table.ts";

export type Job =
  | { kind: "preview" | "read"; bytes: Uint8Array<ArrayBuffer>; options: ReadOptions }
  | { kind: "csv" | "xlsx"; table: Outgoing };

export type Reply = { value: unknown } | { done: true } | { error: Error; code?: SpreadsheetError["code"] };

async function* run(job: Job): AsyncGenerator<unknown> {
  if ("table" in job) {
    if (job.kind === "csv") yield* (await import("./write_csv.ts")).writeCsv(job.table);
    else yield (await import("./write_xlsx.ts")).writeXlsx(job.table);
    return;
  }
  const sheet = containerOf(job.bytes) === "text"
    ? (await import("./read_csv.ts")).readCsv(job.bytes, job.options)
    : await (await import("./read_workbook.ts")).readWorkbook(job.bytes, job.options);
  // Rows cross to the other thread faster as JSON than as a structured clone.
  if (job.kind === "preview") yield JSON.stringify(previewOf(sheet, job.options));
  else for (const batch of batchesOf(sheet, job.options)) yield JSON.stringify(batch);
}

let results: AsyncGenerator<unknown> | undefined;

self.onmessage = async ({ data }: MessageEvent<Job>) => {
  let reply: Reply;
  try {
    const { done, value } = await (results ??= run(data)).next();
    reply = done ? { done } : { value };
  } catch (error) {
    reply = { error: error as Error, code: error instanceof SpreadsheetError ? error.code : undefined };
  }
  self.postMessage(reply);
};
