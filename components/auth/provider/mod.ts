export type { Provider } from "../../../lib/auth/provider_options.ts";
export { ProviderButtons, type ProviderButtonsProps } from "./buttons.tsx";
export { JoinedProviders, type JoinedProvidersProps } from "./joined.tsx";
