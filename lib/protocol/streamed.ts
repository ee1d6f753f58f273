// How regions whose content comes after the page stand in the HTML.

/** On a region that shows its fallback until a later piece of the same response. */
export const STREAMED = "data-at-streamed";
/** On a `<template>` behind the page: such a piece, as the JSON of a patch or a redirect. */
export const PIECE = "data-at-piece";
/** The page's script applies the patch that comes as this event's detail. */
export const PATCH = "atoll:patch";
/** On a region that shows its fallback until it is scrolled to: the key of the command that reveals it. */
export const LAZY = "data-at-lazy";
