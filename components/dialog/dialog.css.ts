export default `
.at-dialog {
  @apply m-auto rounded-box border border-base-content/15 bg-base-100 text-base-content text-sm font-normal shadow-xl;
  width: 30rem; max-width: calc(100vw - 2rem); max-height: calc(100dvh - 2rem);
  text-align: start; white-space: normal; overflow-wrap: anywhere;
  &[open] { @apply flex flex-col; }
  &[data-size="small"] { width: 22rem; }
  &[data-size="large"] { width: 48rem; }
  &::backdrop { background: #0006; }
}
.at-dialog-content { @apply flex min-h-0 flex-col; }
.at-dialog-title { @apply mx-4 mt-4 line-clamp-3 flex-none text-base font-semibold; }
.at-dialog-body { @apply grid min-h-0 grid-cols-1 gap-3 overflow-y-auto px-4 py-2; outline-offset: -2px; }
.at-dialog-buttons { @apply flex flex-none flex-wrap justify-end gap-2 px-4 pt-2 pb-4; }
`;
