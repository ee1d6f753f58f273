export default `
.at-job {
  @apply grid items-center gap-x-3 gap-y-1 text-sm;
  grid-template-columns: minmax(0, 1fr) auto;
  > progress { @apply col-span-2; }
}
.at-job-label { @apply truncate font-medium; }
.at-job-buttons { @apply flex min-h-8 items-center; }
.at-job-status { @apply flex items-start gap-1.5 wrap-anywhere; > .at-icon { @apply mt-0.5; } }
.at-job-detail { @apply col-span-2 flex justify-between gap-3; }
.at-job-percent { @apply tabular-nums; }
`;
