import { elementId, formatBytes, type Labels, Region, words } from "@atoll/core";
import { Uploader } from "../../islands/uploader.tsx";
import { acceptedKinds } from "../../lib/features/upload/rules.ts";
import type { VNode } from "../../lib/util/external_types.ts";
import { classes } from "../basic/classes.ts";
import { Icon } from "../basic/icon.tsx";
import { piecesOf, readBytes, type StoredFile } from "./pieces.ts";
import "./upload.css.ts";
import { cancelUpload, receiver, uploadInstance } from "./upload.ts";

const LABELS = {
  hint: "Drop a file here, or click to choose one.",
  anyType: "Up to {max}",
  limits: "{types}, up to {max}",
  cancel: "Cancel",
  retry: "Try again",
  wrongType: "Cannot upload “{name}”: it is not of an accepted type. Choose one of {types}.",
  tooLarge: "Cannot upload “{name}”: it is larger than {max}. Choose a smaller file.",
  noRoom: "Cannot upload “{name}”: it needs {needed} of storage, and you have {free} left. Delete something first.",
  oneFile: "Drop a single file, not several or a folder.",
  unreadable: "Cannot read “{name}”: it may have been moved or changed. Choose it again.",
  damaged: "Cannot upload “{name}”: it does not have the size that was announced. Choose it again.",
};

/** @internal The words of {@link FileUpload}. */
export type UploadLabel =
  | "hint"
  | "anyType"
  | "limits"
  | "cancel"
  | "retry"
  | "wrongType"
  | "tooLarge"
  | "noRoom"
  | "oneFile"
  | "unreadable"
  | "damaged";

/** The props of {@link FileUpload}. */
export interface FileUploadProps {
  /** Unique in the app. It names its state. */
  id: string;
  /** The name of the file input. */
  label: string;
  /** Endings and media types, as a file input takes them, such as `".pdf, image/*"`. Any file by default. */
  accept?: string;
  /** In bytes; 50 MiB by default. */
  maxBytes?: number;
  /** A handler that gets the whole file. If it refuses or throws, the user can try again without sending it again. */
  onUpload: (file: File) => unknown;
  /** More classes for its element. */
  class?: string;
  /** Replacements for its words. */
  labels?: Labels<UploadLabel>;
}

/**
 * A place to choose or drop a file, which is sent in pieces while the page stays usable.
 *
 * ```tsx
 * import { toast } from "@atoll/core";
 * import { FileUpload } from "@atoll/core/grid";
 *
 * const photo = <FileUpload id="photo" label="Photo" accept="image/*" onUpload={(file) => toast(file.name)} />;
 * ```
 */
export function FileUpload({ onUpload, ...props }: FileUploadProps): VNode {
  async function onStored(file: StoredFile): Promise<void> {
    const bytes = (await readBytes(file))!;
    piecesOf(file).clear();
    await onUpload(new File([bytes], file.name, { type: file.type }));
  }
  return <StoringUpload {...props} onStored={onStored} />;
}

/** As {@link FileUpload}, but it leaves the file in the store. */
export function StoringUpload(
  props: Omit<FileUploadProps, "onUpload"> & { onStored: (file: StoredFile) => unknown },
): VNode {
  const { id, label, accept, maxBytes = 50 * 2 ** 20, onStored } = props;
  const { state, command } = uploadInstance(id);
  const limits = { types: acceptedKinds(accept).join(", "), max: formatBytes(maxBytes) };
  const said = words<UploadLabel>("upload", LABELS, props.labels);
  const say = (key: UploadLabel, values = {}): string => said(key, { ...limits, ...values });
  const inputId = uploadInputId(id);
  return (
    <Region id={id} class={classes("at-upload", props.class)}>
      <Uploader
        {...receiver(id, { accept, maxBytes, say, onStored })}
        onCancel={command("cancel", { pure: true }, () => cancelUpload(id))}
        inputId={inputId}
        accept={accept}
        maxBytes={maxBytes}
        error={state.error}
        words={{
          label,
          wrongType: say("wrongType"),
          tooLarge: say("tooLarge"),
          oneFile: say("oneFile"),
          unreadable: say("unreadable"),
          cancel: say("cancel"),
          retry: say("retry"),
        }}
      >
        <Icon name="upload" />
        <span class="at-upload-label">{label}</span>
        <span id={`${inputId}-hint`} class="at-upload-hint at-muted">
          <span>{say("hint")}</span> <span>{say(limits.types ? "limits" : "anyType")}</span>
        </span>
      </Uploader>
    </Region>
  );
}

export function uploadInputId(id: string): string {
  return elementId(`${id}:file`);
}
