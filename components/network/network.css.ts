export default `
.at-network {
  @apply flex h-96 min-w-0 flex-col overflow-hidden rounded-box border border-base-300 bg-base-100 text-sm;
  > .at-empty { @apply m-auto; }
}
.at-network-stage { @apply relative min-h-0 grow; }
.at-network-canvas { @apply absolute inset-0; }
.at-network-status { @apply absolute inset-0 grid place-items-center bg-base-100 p-4 text-center; }
.at-network-tools { @apply absolute end-1.5 top-1.5 flex gap-1; }
.at-network-bar { @apply flex items-center gap-2 border-t border-base-300 p-1.5; }
.at-network-details { @apply min-w-0 flex-1 truncate text-xs; }
.at-network .vis-tooltip {
  @apply pointer-events-none invisible absolute z-10 w-max max-w-[min(20rem,90%)] rounded-field bg-neutral px-2 py-1;
  @apply text-xs wrap-anywhere text-neutral-content;
}
`;
