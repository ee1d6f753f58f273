// What the islands of uploads and imports would do.

import type { SendOptions } from "../protocol/island.ts";
import { FILE_FIELD, parseCommand } from "../protocol/wire.ts";
import { type Receiver, sendFile } from "../upload/send.ts";
import { islandProps } from "./gestures.ts";
import type { Tab } from "./tab.ts";

const POLL_INTERVAL = 40;

/** Sends a file as the Uploader with this input would. False if the input is not an Uploader's. */
export async function uploadInPieces(tab: Tab, inputId: string, file: File): Promise<boolean> {
  function receiver(): Receiver | undefined {
    const props = islandProps(tab.document, "Uploader").find((props) => props.inputId === inputId);
    const sender = (name: string) => (input?: unknown, { file }: SendOptions = {}): Promise<void> => {
      const form = new FormData();
      if (file) form.set(FILE_FIELD, file);
      return tab.send({ command: keyOf(props![name]), input }, { form });
    };
    return props && { ...props, onStart: sender("onStart"), onPiece: sender("onPiece"), onFinish: sender("onFinish") };
  }
  if (!receiver()) return false;
  await sendFile(file, crypto.randomUUID(), receiver);
  return true;
}

/** The command that a Poller sends next, after its pause. `finished` holds the jobs whose end has been acted on. */
export async function nextPoll(document: Document, finished: Set<unknown>): Promise<string | undefined> {
  const waiting = () => islandProps(document, "Poller").find(({ job }) => !finished.has(job));
  if (waiting()?.isDone === false) await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  const poller = waiting();
  if (!poller?.isDone) return poller && keyOf(poller.onPoll);
  finished.add(poller.job);
  return poller.onDone ? keyOf(poller.onDone) : await nextPoll(document, finished);
}

function keyOf(command: unknown): string {
  return parseCommand(Object.values(command as object)[0]).key;
}
