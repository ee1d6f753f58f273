// How a text that is edited in place stands in the HTML.

import { COMMAND_ON } from "./wire.ts";

/** On the element that shows such a text: the name of the field in which it is edited. */
export const EDITABLE = "data-at-edit";
/** On that element: the key of the command that saves it. */
export const SAVE: string = `${COMMAND_ON}save`;
/** On an element that opens an editor: the gestures that do so and then the id of the editable, with spaces between. */
export const OPENS = "data-at-opens";
/** The element that the browser makes for an open editor. Patches leave it alone. */
export const EDITOR = "at-editor";
/** Bubbles from an editable whose editor a reply opens. */
export const OPEN_EDITOR = "atoll:edit";
/** On the focused element while earlier keys are delivered elsewhere. The focus will come back, so it is not left. */
export const KEEPS_FOCUS = "data-at-keeps-focus";
