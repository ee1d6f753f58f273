/** The options of `accounts` that concern OpenID Connect. */
export interface ProviderOptions {
  providers?: readonly unknown[];
}

export function readProviderOptions(options: ProviderOptions): ProviderOptions {
  return options;
}
