export default `
.at-locale-picker { @apply shrink-0; }
.at-locale-picker > .at-popover { @apply min-w-40 p-1; }
`;
