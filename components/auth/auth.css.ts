export default `
.at-auth-page { @apply bg-base-200 grid min-h-dvh grid-cols-1 place-items-center p-4; }
.at-auth-card {
  @apply bg-base-100 border-base-content/15 rounded-box grid w-full max-w-sm grid-cols-1 gap-4 border p-6 text-sm;
  @apply wrap-anywhere shadow-xs;
  h1 { @apply text-xl font-semibold; }
}
.at-auth-form, .at-auth-form > form { @apply grid grid-cols-1 gap-4 text-sm; }
.at-auth-form p a { @apply underline underline-offset-2; }
.at-auth-form > form[aria-busy="true"] .at-auth-submit { @apply opacity-60; }
.at-auth-links { @apply flex flex-wrap justify-between gap-x-4 gap-y-2 empty:hidden; }
.at-auth-success { @apply border-success bg-success/10 rounded-field border px-3 py-2; }
.at-auth-warning { @apply border-warning bg-warning/10 rounded-field border px-3 py-2; }

.at-field {
  @apply grid grid-cols-1 gap-1 text-sm;
  label { @apply font-medium; }
  input { width: 100% !important; }
  input[readonly] { background-color: var(--color-base-200) !important; }
  input[aria-invalid] { --input-color: var(--color-error) !important; }
}
.at-field-hint { @apply text-xs/5; }
`;
