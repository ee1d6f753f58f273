/** A message for the app to send. */
export interface Mail {
  /** The email to send it to. */
  to: string;
  /** What its link is for. */
  kind: "reset" | "verify";
  /** A whole URL, which works once. */
  link: string;
  /** Its subject line. */
  subject: string;
  /** Plain text, with the link in it. */
  text: string;
}

/** How many attempts are allowed: wrong passwords in 15 minutes, and the others in an hour. */
export interface AttemptLimits {
  /** 10 by default. */
  passwordsPerEmail: number;
  /** 100 by default. */
  passwordsPerAddress: number;
  /** 30 by default. */
  registrationsPerAddress: number;
  /** Of each kind; 3 by default. */
  mailsPerEmail: number;
  /** 30 by default. */
  mailsPerAddress: number;
}

/** The options of `accounts` that concern passwords and mail. */
export interface PasswordOptions {
  /** Where the app is reached, such as `"https://tools.example"`. Links in mail start with it. `ATOLL_ORIGIN`. */
  origin?: string;
  /** Sends a link to reset a password or to verify an email. It runs after the reply, and needs `origin`. */
  sendMail?: (mail: Mail) => unknown;
  /** Limits to use in the place of the defaults. */
  attempts?: Partial<AttemptLimits>;
}

export const DEFAULT_ATTEMPTS: AttemptLimits = {
  passwordsPerEmail: 10,
  passwordsPerAddress: 100,
  registrationsPerAddress: 30,
  mailsPerEmail: 3,
  mailsPerAddress: 30,
};

export function readPasswordOptions({ origin, sendMail, attempts = {} }: PasswordOptions): PasswordOptions {
  origin ??= Deno.env.get("ATOLL_ORIGIN") || undefined;
  const url = URL.parse(origin ?? "");
  if (origin !== undefined && !(url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`)) {
    throw new Error(`Cannot start: the origin is "${origin}". Write it as "https://tools.example", with no path.`);
  }
  if (sendMail && !url) {
    throw new Error("Cannot start: sendMail needs an origin for its links. Set the option, or ATOLL_ORIGIN.");
  }
  for (const [name, value] of Object.entries(attempts)) {
    if (!Object.hasOwn(DEFAULT_ATTEMPTS, name)) {
      throw new Error(`Cannot start: attempts has "${name}". Use ${Object.keys(DEFAULT_ATTEMPTS).join(", ")}.`);
    }
    if (!Number.isSafeInteger(value) || value <= 0) {
      throw new Error(`Cannot start: attempts.${name} is ${value}. Use a whole number above 0.`);
    }
  }
  return { origin: url?.origin };
}
