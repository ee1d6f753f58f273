import { direction } from "@atoll/core";

/** The side of the screen that stands for this one of a page written left to right. */
export function mirrored(side: "left" | "right"): "left" | "right" {
  return (side === "left") === (direction() === "ltr") ? "left" : "right";
}
