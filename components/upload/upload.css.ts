export default `
.at-upload { @apply grid grid-cols-1 gap-2 text-sm; }
.at-upload-zone {
  @apply relative grid justify-items-center gap-1 rounded-box border border-dashed border-base-content/30 p-6 text-center;
  input { @apply absolute inset-0 size-full cursor-pointer opacity-0; font-size: 0; }
  .at-icon { @apply mb-1 size-6; }
  &:hover { @apply bg-base-200; }
  &[data-over] { @apply border-solid border-primary bg-primary/10; }
  &:has(:focus-visible) { @apply outline-2 -outline-offset-2 outline-primary; }
}
.at-upload-label { @apply font-medium; }
.at-upload-hint { @apply grid text-xs; }
.at-upload-progress {
  @apply flex min-w-0 items-center gap-2;
  > span { @apply max-w-1/2 truncate; }
  > progress { @apply min-w-12 flex-1; }
}
.at-upload-error { @apply rounded-field border border-error/50 bg-error/10 px-3 py-2 wrap-anywhere; }
`;
