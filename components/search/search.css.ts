export default `
.at-search { @apply relative flex min-h-0 min-w-0 flex-col gap-1 text-sm; }
.at-popover > .at-search { @apply w-72 max-w-full; max-height: calc(50dvh - 2.25rem); }
.at-search-field { @apply flex-none; & > svg { @apply opacity-60; } }
.at-search-list { @apply max-h-80 overflow-y-auto outline-none; overscroll-behavior: contain; }
.at-search-option {
  @apply flex min-h-7 cursor-pointer items-center gap-2 rounded-field px-2;
  &:hover { @apply bg-base-content/5; }
  @media (forced-colors: active) { &[aria-selected="true"] { outline: 1px solid; outline-offset: -1px; } }
}
.at-search:focus-within .at-search-option[aria-selected="true"] { @apply bg-primary/15; }
.at-search-text {
  @apply min-w-0 flex-1 truncate;
  & mark { @apply bg-transparent font-semibold text-inherit underline decoration-primary decoration-2 underline-offset-2; }
}
.at-search-status { @apply flex-none px-2 py-1.5 text-xs; }

.at-dialog.at-palette { @apply p-2; margin-top: 12dvh; max-height: 80dvh; }
.at-palette-icon { @apply flex w-4 flex-none; }
`;
