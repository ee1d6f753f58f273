export default `
.at-providers { @apply grid gap-2; }
.at-provider { @apply h-auto! min-h-10 py-1! wrap-anywhere; }

.at-joined-provider {
  @apply flex items-center justify-between gap-4 py-1 text-sm wrap-anywhere;
  > form { @apply shrink-0; }
}
.at-joined-status { @apply text-base-content/70 text-xs; }
`;
