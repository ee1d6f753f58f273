import { draftOf } from "../../../lib/features/forms/draft.ts";
import { parsePath } from "../../../lib/features/forms/path.ts";
import { placeAt, rootOf } from "../../../lib/features/forms/place.ts";
import { shapeOf } from "../../../lib/features/forms/shape.ts";
import type { Input, LeafDraft, Place } from "../../../lib/features/forms/types.ts";
import { validate } from "../../../lib/features/forms/validate.ts";
import { valueAt } from "../../../lib/features/forms/value.ts";
import type { Schema } from "../../../lib/util/schema.ts";

/** A form without a view. */
export class Form {
  readonly root: Place;

  constructor(readonly schema: Schema, value?: unknown) {
    this.root = rootOf(shapeOf(schema), draftOf(shapeOf(schema), value));
  }

  get value(): unknown {
    return valueAt(this.root);
  }

  at<P extends Place = Place>(path: string): P {
    return placeAt(this.root, parsePath(path)) as P;
  }

  input(path: string): Input {
    return (this.at(path).draft as LeafDraft).input;
  }

  enter(inputs: Record<string, Input>): this {
    for (const [path, input] of Object.entries(inputs)) (this.at(path).draft as LeafDraft).input = input;
    return this;
  }

  async errors(options?: Parameters<typeof validate>[2]): Promise<Record<string, string>> {
    return Object.fromEntries((await validate(this.schema, this.root.draft, options)).errors ?? []);
  }
}
