export default `
.at-providers { @apply grid gap-2; }
.at-provider { @apply h-auto min-h-10 py-1 wrap-anywhere; }

.at-joined-provider { @apply flex items-center justify-between gap-4 py-2 text-sm wrap-anywhere; }
.at-joined-status { @apply text-base-content/70 text-xs; }
`;
