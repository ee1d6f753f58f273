export default `
.at-card { @apply bg-base-100 border-base-content/15 rounded-box flex min-w-0 flex-col border wrap-break-word; }
.at-card-media { @apply overflow-hidden rounded-t-[inherit]; > * { @apply w-full; } }
.at-card-body > p { flex-grow: 0 !important; }
.at-card-actions { @apply mt-auto justify-end; }

.at-alert {
  --at-kind: var(--color-info);
  &[data-kind="success"] { --at-kind: var(--color-success); }
  &[data-kind="warning"] { --at-kind: var(--color-warning); }
  &[data-kind="error"] { --at-kind: var(--color-error); }
  --alert-color: color-mix(in oklab, var(--at-kind) 10%, var(--color-base-100));
  border-color: color-mix(in oklab, var(--at-kind) 45%, transparent) !important;
  > .at-icon-holder { @apply mt-0.5; color: color-mix(in oklab, var(--at-kind) 65%, var(--color-base-content)); }
}
.at-alert-text { @apply min-w-0 grow basis-40 text-start wrap-anywhere; }
.at-alert-title { @apply font-semibold; }
.at-alert-actions { @apply ms-auto flex flex-wrap gap-2 self-center; }

.at-accordion { @apply border-base-content/15 rounded-box border text-sm wrap-anywhere; }
.at-accordion-item + .at-accordion-item { @apply border-base-content/15 border-t; }
.at-accordion-title {
  @apply flex cursor-pointer items-center justify-between gap-3 px-3 py-2.5 font-medium -outline-offset-2;
  &::-webkit-details-marker { display: none; }
  > .at-icon { @apply motion-safe:transition-transform; }
  [open] > & > .at-icon { @apply rotate-180; }
}
.at-accordion-content { @apply px-3 pb-3; }

.at-steps { @apply w-full text-sm; }
.at-step:not(.step-primary) { --step-bg: color-mix(in oklab, var(--color-base-content) 14%, var(--color-base-100)) !important; }
.at-step[aria-current] { @apply font-semibold; }
.at-step-label { @apply px-1 wrap-anywhere; }

.at-progress { @apply grid grid-cols-[minmax(0,1fr)_auto] gap-x-3 gap-y-1.5 text-sm; > progress { @apply col-span-2; } }
.at-progress-label { @apply wrap-anywhere; }
.at-progress-percent { @apply tabular-nums; }

.at-avatar {
  @apply size-9 shrink-0 items-center justify-center overflow-hidden rounded-full text-sm font-semibold uppercase;
  background: color-mix(in oklab, var(--color-primary) 22%, var(--color-base-100));
  &[data-size="small"] { @apply size-6 text-[0.625rem]; }
  &[data-size="large"] { @apply size-14 text-lg; }
}

.at-navbar { @apply bg-base-200 border-base-content/15 flex-wrap gap-x-4 gap-y-1 border-b text-sm; container-type: inline-size; }
.at-navbar-brand { @apply flex items-center gap-2 font-semibold; }
.at-navbar-links {
  @apply flex min-w-0 flex-wrap gap-1;
  a { @apply rounded-field hover:bg-base-content/5 flex min-h-8 items-center gap-1.5 px-2.5 wrap-anywhere; }
  a[aria-current] { @apply bg-base-content/10 font-medium; }
  @container (width < 30rem) { @apply order-1 basis-full; }
}
.at-navbar-end { @apply ms-auto flex items-center gap-2; }
.at-breadcrumbs { @apply text-sm wrap-anywhere; [aria-current] { @apply font-medium; } }

.at-pagination { @apply flex flex-wrap items-center gap-0.5 tabular-nums; .at-icon { @apply rtl:-scale-x-100; } }
.at-page-gap { @apply w-8 text-center; }

.at-table { @apply relative max-w-full overflow-auto -outline-offset-2; time { @apply whitespace-nowrap; } }
/* A phone shows no scroll bar, so the edge fades while there is more behind it. */
@supports (animation-timeline: scroll()) {
  .at-table:not(:focus-visible) {
    --at-end: right;
    &:dir(rtl) { --at-end: left; }
    animation-name: at-table-more; animation-timing-function: linear; animation-timeline: scroll(self inline);
  }
}
@keyframes at-table-more { 0%, 99% { mask-image: linear-gradient(to var(--at-end), #000 calc(100% - 3rem), #0002); } }

.at-input {
  @apply grid min-w-0 grid-cols-1 content-start gap-1 text-sm wrap-anywhere;
  [aria-invalid="true"] { --input-color: var(--color-error) !important; }
}
.at-input-box { @apply grid grid-cols-1 gap-1; }
.at-input-label { @apply font-medium; legend& { @apply mb-1; } }
.at-input-hint { @apply text-xs/5; }
.at-input-choice { @apply flex min-h-6 w-fit cursor-pointer items-center gap-2 has-disabled:cursor-not-allowed; }

.at-theme-picker { @apply grid grid-cols-[repeat(auto-fill,minmax(5.5rem,1fr))] gap-3 text-sm; }
.at-theme-option { @apply grid cursor-pointer grid-cols-[auto_minmax(0,1fr)] items-center gap-2; }
.at-theme-name { @apply truncate first-letter:uppercase; }
.at-theme-sample {
  @apply rounded-box border-base-content/20 col-span-2 flex h-14 overflow-hidden border;
  :has(> :checked) > & { @apply outline-primary outline-2 outline-offset-1; }
  > span {
    @apply grid grow content-center gap-1.5 px-2.5;
    &::before { @apply bg-base-content/60 h-1.5 rounded-full; content: ""; }
    &::after { @apply bg-primary rounded-field h-3 w-1/2; content: ""; }
  }
}
`;
