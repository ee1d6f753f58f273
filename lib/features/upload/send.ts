// The sender's side of an upload, for the island and the test client.

import type { SendOptions } from "../../protocol/island.ts";
import type { FileFacts } from "./rules.ts";

/** Small enough that the page's other commands never wait long behind one. */
const PIECE_BYTES = 512 * 1024;

/** An upload as the server knows it. */
export interface Progress extends FileFacts {
  /** The sender's name for it, which tells it from an earlier one. */
  key: string;
  received: number;
}

/** What the server last said, and its commands. */
export interface Receiver {
  upload?: Progress;
  onStart(input: FileFacts & { key: string }): Promise<void>;
  onPiece(input: { key: string; offset: number }, options: SendOptions): Promise<void>;
  onFinish(): Promise<void>;
}

/**
 * Sends what the server lacks of a file, and then finishes. It stops when a command changes nothing, or when `receiver`
 * gives none. It throws if the file cannot be read.
 */
export async function sendFile(file: File, key: string, receiver: () => Receiver | undefined): Promise<void> {
  function received(): number | undefined {
    const upload = receiver()?.upload;
    return upload?.key === key ? upload.received : undefined;
  }
  if (received() === undefined) await receiver()?.onStart({ key, name: file.name, type: file.type, size: file.size });
  for (let offset, before; (offset = received()) !== undefined && offset !== before; before = offset) {
    if (offset === file.size) await receiver()!.onFinish();
    else {
      // Read here, because a request whose file has gone looks like a lost connection, and is resent for ever.
      const piece = new Blob([await file.slice(offset, offset + PIECE_BYTES).arrayBuffer()]);
      await receiver()?.onPiece({ key, offset }, { file: piece, report: true });
    }
  }
}
