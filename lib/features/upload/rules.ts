// Which files a control takes. The browser and the server ask the same question.

/** What is known of a file before its bytes. */
export interface FileFacts {
  name: string;
  type: string;
  size: number;
}

export interface Rules {
  /** As a file input's attribute: endings and media types, such as `".pdf, image/*"`. */
  accept?: string;
  maxBytes: number;
}

export function acceptedKinds(accept = ""): string[] {
  return accept.toLowerCase().split(",").map((kind) => kind.trim()).filter(Boolean);
}

/** The rule that a file breaks, if any. */
export function faultOf({ name, type, size }: FileFacts, { accept, maxBytes }: Rules): "wrongType" | "tooLarge" | null {
  const kinds = acceptedKinds(accept);
  const media = type.toLowerCase().split(";")[0];
  const fits = (kind: string): boolean =>
    kind.startsWith(".")
      ? name.toLowerCase().endsWith(kind)
      : [media, `${media.split("/")[0]}/*`, "*/*"].includes(kind);
  if (kinds.length > 0 && !kinds.some(fits)) return "wrongType";
  return size > maxBytes ? "tooLarge" : null;
}
