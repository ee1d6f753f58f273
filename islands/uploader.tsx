import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { faultOf, type Rules } from "../lib/features/upload/rules.ts";
import { type Receiver, sendFile } from "../lib/features/upload/send.ts";
import type { Command } from "../lib/protocol/command.ts";

/** The props of {@link Uploader}. */
export interface UploaderProps extends Rules, Receiver {
  inputId: string;
  onCancel: Command;
  /** Why the server refused the last file. */
  error?: string;
  /** `{name}` is still to be filled in. */
  words: Record<"label" | "wrongType" | "tooLarge" | "oneFile" | "unreadable" | "cancel" | "retry", string>;
  /** What the drop zone shows. */
  children?: ComponentChildren;
}

/** The part of `<FileUpload>` that runs in the browser: it holds the file, and sends it piece by piece. */
export function Uploader(props: UploaderProps): VNode {
  const { inputId, upload, words } = props;
  const latest = useRef(props);
  latest.current = props;
  const input = useRef<HTMLInputElement>(null);
  const chosen = useRef<{ file: File; key: string } | undefined>(undefined);
  const [isSending, setSending] = useState(false);
  const [isOver, setOver] = useState(false);
  const [fault, setFault] = useState<string>();
  const error = fault ?? (isSending ? undefined : props.error);

  function complain(text: string, { name }: File): void {
    setFault(text.replaceAll("{name}", () => name));
  }

  async function send(): Promise<void> {
    const own = chosen.current!;
    setSending(true);
    try {
      await sendFile(own.file, own.key, () => chosen.current === own ? latest.current : undefined);
    } catch {
      complain(words.unreadable, own.file);
      if (chosen.current === own) await cancel();
    }
    if (!chosen.current || chosen.current === own) setSending(false);
  }

  function choose([file, another]: Iterable<File>, isFolder?: boolean): void {
    input.current!.value = "";
    if (!file) return;
    const fault = another || isFolder ? "oneFile" : faultOf(file, props);
    if (fault) return complain(words[fault], file);
    setFault(undefined);
    chosen.current = { file, key: String(Math.random()) };
    send();
  }

  function cancel(): Promise<void> {
    chosen.current = undefined;
    return props.onCancel();
  }

  useEffect(() => {
    // The file went with an earlier island, such as that of a dialog which was closed.
    if (upload && !chosen.current) cancel();
    choose([...input.current!.files!]);
    return () => chosen.current = undefined;
  }, []);
  // A piece that failed has gone through after all, by the page's own Retry.
  useEffect(() => {
    if (upload && chosen.current?.key === upload.key && !isSending) send();
  }, [upload?.received]);

  function onDrag(event: DragEvent): void {
    const { types, files, items } = event.dataTransfer!;
    if (!types.includes("Files")) return;
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") choose([...files], items[0].webkitGetAsEntry()?.isDirectory);
  }

  return (
    <>
      <div class="at-upload-zone" data-over={isOver ? "" : undefined}>
        <input
          ref={input}
          id={inputId}
          type="file"
          accept={props.accept}
          title=""
          aria-label={words.label}
          aria-describedby={`${inputId}-hint`}
          onChange={() => choose([...input.current!.files!])}
          onDragOver={onDrag}
          onDragLeave={onDrag}
          onDrop={onDrag}
        />
        {props.children}
      </div>
      {upload && (
        <div
          class="at-upload-progress"
          onClick={(event) => (event.target as Element).matches("button") && input.current!.focus()}
        >
          <span>{upload.name}</span>
          <progress
            class="progress progress-primary"
            aria-label={upload.name}
            max={upload.size}
            value={upload.received}
          />
          {!isSending && (
            <button
              type="button"
              class="btn btn-sm"
              {...upload.received === upload.size ? props.onFinish as object : { onClick: send }}
            >
              {words.retry}
            </button>
          )}
          <button
            type="button"
            class="btn btn-sm"
            {...props.onCancel as object}
            onClick={() => chosen.current = undefined}
          >
            {words.cancel}
          </button>
        </div>
      )}
      {error && <p class="at-upload-error" role="alert">{error}</p>}
    </>
  );
}

/** The props of {@link JobEnd}. */
export interface JobEndProps {
  /** The id of a job that the page follows. */
  job: string;
  isOver: boolean;
  onEnd?: Command;
}

/** Runs a command once, when a job is over. */
export function JobEnd({ job, isOver, onEnd }: JobEndProps): null {
  useEffect(() => {
    if (isOver) onEnd?.();
  }, [job, isOver]);
  return null;
}
