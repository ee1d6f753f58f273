import { HTTPException } from "hono/http-exception";
import { expire, type Instance, instance, type Store, store } from "@atoll/core";
import { type Sheet, sheet, type SheetOptions } from "../../lib/grid/mod.ts";
import type { Cell } from "../../lib/grid/types.ts";
import { logError } from "../../lib/log.ts";
import { previewSpreadsheet, readBatches, SpreadsheetError } from "../../lib/spreadsheet/mod.ts";
import type { Preview, ReadOptions, SpreadsheetFile } from "../../lib/spreadsheet/types.ts";
import { nameOf, shortened } from "./import_model.ts";
import { cancelJob, type Job, readJob, type Run, startJob } from "./job.tsx";
import { KEPT_FOR, piecesOf, readBytes, type StoredFile } from "./pieces.ts";
import { cancelUpload } from "./upload.ts";

/** What handlers can do to a `<SheetImport>`. */
export interface SheetImportHandle {
  readonly id: string;
  readonly scope: SheetOptions["scope"];
  /** Stops the upload or the import, and frees all that it stored, without running `onCancel`. */
  cancel(): Promise<void>;
}

/** A finished import. */
export interface Imported {
  sheet: Sheet;
  /** The sheet's name in a workbook that has several, or else the file's without its ending. */
  name: string;
}

type Target = { id: string } & Pick<SheetOptions, "scope">;

interface State {
  file?: StoredFile;
  /** The user's corrections. */
  options: ReadOptions;
  /** The sheet that the job fills. Without one, the job makes the preview. */
  target?: Target;
}

/** A file that is being imported. */
export interface Draft extends State {
  file: StoredFile;
  job: Job;
  /** The last one that could be made. */
  preview?: Preview;
}

/** The handle of a `<SheetImport>`. Its state belongs to the browser tab; `scope` is that of the sheets that it makes. */
export function sheetImport(id: string, { scope }: Pick<SheetOptions, "scope"> = {}): SheetImportHandle {
  return {
    id,
    scope,
    async cancel() {
      cancelUpload(uploadId(id));
      await dropSheet(importInstance(id).state);
      dropFile(id);
    },
  };
}

export function importInstance(id: string): Instance<State> {
  return instance<State>(id, { options: {} }, { scope: "page" });
}

export function uploadId(id: string): string {
  return `${id}:upload`;
}

// The job and the preview have ids below the file's, and so expire with it.
export function jobId(file: StoredFile): string {
  return `${file.id}:job`;
}

function previewOf(file: StoredFile): Store<Preview> {
  return store(`${file.id}:preview`);
}

/** Nothing before a file has arrived, or once it has expired. */
export async function readDraft(id: string): Promise<Draft | undefined> {
  const { file, ...state } = importInstance(id).state;
  if (!file) return undefined;
  const [job, preview] = await Promise.all([readJob(jobId(file)), previewOf(file).get(0)]);
  return job && { ...state, file, job, preview };
}

export async function startPreview(id: string, file: StoredFile, options: ReadOptions): Promise<void> {
  const { state } = importInstance(id);
  await dropSheet(state);
  Object.assign(state, { file, options });
  expire(file.id, KEPT_FOR);
  startJob(jobId(file), {
    async work(run) {
      const preview = await previewSpreadsheet(await open(file, run), { ...options, signal: run.signal });
      await run.step(() => previewOf(file).set(0, shortened(preview)), { status: "done" });
    },
    onError: causeOf,
  });
}

export function startImport({ id, scope }: SheetImportHandle, file: StoredFile, preview: Preview): void {
  const target = importInstance(id).state.target = { id: crypto.randomUUID(), scope };

  async function write(rows: Cell[][], columns?: Preview["columns"]): Promise<void> {
    const made = await sheet(target.id, target);
    if (columns) await made.reset(columns);
    await made.append(rows);
    for (const own of [file.id, target.id]) expire(own, KEPT_FOR);
  }

  expire(file.id, KEPT_FOR);
  startJob(jobId(file), {
    async work(run) {
      const options = { ...preview.options, findings: preview.findings, signal: run.signal };
      let columns: Preview["columns"] | undefined = preview.columns;
      // The worker reads the next batch while this one is stored.
      for await (const { rows, progress } of readBatches(await open(file, run), options)) {
        await run.step(() => write(rows, columns), { progress, ...progress === 1 && { status: "done" } });
        columns = undefined;
      }
    },
    async onError(error) {
      await deleteSheet(target);
      return causeOf(error);
    },
  });
}

/** Hands the finished sheet over for good, and frees the file. */
export async function takeSheet(id: string, { file, preview, target }: Draft): Promise<Imported> {
  expire(target!.id, Infinity);
  dropFile(id);
  return { sheet: await sheet(target!.id, target), name: nameOf(file.name, preview!) };
}

export async function deleteSheet(target: Target | undefined): Promise<void> {
  if (target) await (await sheet(target.id, target)).delete();
}

async function dropSheet(state: State): Promise<void> {
  await deleteSheet(state.target);
  delete state.target;
}

function dropFile(id: string): void {
  const { state: { file }, reset } = importInstance(id);
  if (!file) return;
  cancelJob(jobId(file));
  previewOf(file).clear();
  piecesOf(file).clear();
  reset();
}

async function open(file: StoredFile, run: Run): Promise<SpreadsheetFile> {
  // The pieces are there for as long as the job is.
  return { name: file.name, bytes: (await readBytes(file, run.step))! };
}

function causeOf(error: unknown): string | undefined {
  if (error instanceof SpreadsheetError || error instanceof HTTPException) return error.message;
  logError("A spreadsheet could not be read:", error);
}
