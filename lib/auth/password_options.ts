/** The options of `accounts` that concern passwords and mail. */
export interface PasswordOptions {
  /** Where the app is reached, such as `"https://tools.example"`. Links in mail start with it. `ATOLL_ORIGIN`. */
  origin?: string;
}

export function readPasswordOptions(options: PasswordOptions): PasswordOptions {
  return options;
}
