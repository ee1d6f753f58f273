import type { VNode } from "preact";
import type { Command } from "@atoll/core";
import { Button } from "../basic/button.tsx";

interface AskProps {
  /** What the button that opens it names as its `popovertarget`. */
  id: string;
  question: string;
  yes: string;
  no: string;
  command: Command;
}

/** Asks before a command runs. It is a popover and not `confirm`, which needs script. */
export function Ask({ id, question, yes, no, command }: AskProps): VNode {
  return (
    <div id={id} class="at-form-ask" popover="auto" role="alertdialog" aria-label={question}>
      <p>{question}</p>
      <Button autofocus popovertarget={id} popovertargetaction="hide">{no}</Button>
      <Button type="submit" variant="danger" command={command}>{yes}</Button>
    </div>
  );
}
