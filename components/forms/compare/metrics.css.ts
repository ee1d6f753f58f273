export default `
[data-band] { --at-metric: var(--color-info); }
[data-band="zero"] { --at-metric: var(--color-error); }
[data-band="low"] { --at-metric: color-mix(in oklch, var(--color-error), var(--color-warning) 60%); }
[data-band="high"] { --at-metric: color-mix(in oklch, var(--color-warning), var(--color-success) 40%); }
[data-band="full"] { --at-metric: var(--color-success); }

/* A metric's colour is only ever an edge or a faint tint, so the text keeps the theme's contrast whatever it is. */
.at-metric-highlight {
  @apply rounded-sm;
  border-inline-start: 3px solid var(--at-metric);
  padding-inline-start: 0.5rem;
  background: color-mix(in oklab, var(--at-metric) 6%, transparent);
}
.at-metric { @apply text-base-content inline-flex max-w-full items-start gap-1.5 text-xs font-normal; }
.at-metric-badge {
  @apply inline-flex max-w-40 shrink-0 items-center gap-1 rounded-full border px-1.5 font-medium wrap-anywhere tabular-nums;
  border-color: var(--at-metric);
  background: color-mix(in oklab, var(--at-metric) 16%, transparent);
  .at-icon { @apply size-3; }
}
.at-metric-comment { @apply min-w-0 pt-px wrap-anywhere; }
`;
