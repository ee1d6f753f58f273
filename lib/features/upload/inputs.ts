// What the Uploader sends.

import { shape } from "../../protocol/input/schemas.ts";
import type { Schema } from "../../util/schema.ts";
import type { FileFacts } from "./rules.ts";

export const Start: Schema<FileFacts & { key: string }> = shape({
  key: "string",
  name: "string",
  type: "string",
  size: "number",
});
export const Piece: Schema<{ key: string; offset: number; file?: File }> = shape({
  key: "string",
  offset: "number",
  file: "file",
});
