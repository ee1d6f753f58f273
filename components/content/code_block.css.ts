// A theme's colours are made for backgrounds. As text they keep their hue and take a lightness near the text's own.
const ink = (colour: string): string =>
  `color: color-mix(in oklab, oklch(from var(--color-${colour}) 0.6 0.24 h) 62%, var(--color-base-content));`;

export default `
.at-code {
  @apply bg-base-200 text-base-content rounded-box border-base-content/10 flex min-w-0 flex-col overflow-hidden border;
  > pre { @apply grow overflow-auto px-4 py-3 text-[0.8125rem] leading-5 -outline-offset-2; tab-size: 2; }
  .hljs-comment, .hljs-quote { color: color-mix(in oklab, var(--color-base-content) 72%, transparent); }
  .hljs-keyword, .hljs-selector-tag, .hljs-doctag, .hljs-meta { ${ink("secondary")} }
  .hljs-title, .hljs-name, .hljs-section, .hljs-selector-class, .hljs-selector-id { ${ink("primary")} }
  .hljs-string, .hljs-regexp, .hljs-addition { ${ink("success")} }
  .hljs-attr, .hljs-attribute, .hljs-type, .hljs-built_in, .hljs-variable { ${ink("info")} }
  .hljs-number, .hljs-literal, .hljs-symbol, .hljs-bullet { ${ink("warning")} }
  .hljs-deletion { ${ink("error")} }
  .hljs-subst { @apply text-base-content; }
}
.at-code-caption { @apply border-base-content/10 border-b px-4 py-2 text-xs font-semibold wrap-anywhere; }
`;
