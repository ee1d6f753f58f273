// What the islands of uploads and imports would do.

import { type Receiver, sendFile } from "../../features/upload/send.ts";
import type { SendOptions } from "../../protocol/island.ts";
import { type Action, FILE_FIELD, parseCommand } from "../../protocol/wire.ts";
import { islandProps } from "./gestures.ts";
import type { Tab } from "./tab.ts";

const PATCH_INTERVAL = 40;

/** Sends a file as the Uploader with this input would. False if the input is not an Uploader's. */
export async function uploadInPieces(tab: Tab, inputId: string, file: File): Promise<boolean> {
  function receiver(): Receiver | undefined {
    const props = islandProps(tab.document, "Uploader").find((props) => props.inputId === inputId);
    const sender = (name: string) => async (input?: unknown, { file }: SendOptions = {}): Promise<void> => {
      const form = new FormData();
      if (file) form.set(FILE_FIELD, file);
      await tab.send({ command: keyOf(props![name]), input }, { form });
    };
    return props && { ...props, onStart: sender("onStart"), onPiece: sender("onPiece"), onFinish: sender("onFinish") };
  }
  if (!receiver()) return false;
  await sendFile(file, crypto.randomUUID(), receiver);
  return true;
}

/**
 * What a page that waits for an import's job sends next: after a pause the request for a patch, and in the end the
 * command of its JobEnd. `ended` holds the jobs whose end has been acted on.
 */
export async function nextForJob(document: Document, ended: Set<unknown>): Promise<Action | undefined> {
  const awaited = () => islandProps(document, "JobEnd").find(({ job }) => !ended.has(job));
  if (awaited()?.isOver === false) await new Promise((resolve) => setTimeout(resolve, PATCH_INTERVAL));
  const props = awaited();
  if (!props?.isOver) return props && {};
  ended.add(props.job);
  return props.onEnd ? { command: keyOf(props.onEnd) } : await nextForJob(document, ended);
}

function keyOf(command: unknown): string {
  return parseCommand(Object.values(command as object)[0]).key;
}
