export { CommandPalette, type CommandPaletteProps } from "./command_palette.tsx";
export { Search, type SearchProps } from "./search_view.tsx";
