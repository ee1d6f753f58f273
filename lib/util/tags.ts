// Reads and edits the tags of HTML that Preact wrote. Preact escapes `<` and `"` in all text and attribute values, so
// whatever matches here was placed by the app and not typed by a user.

const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^'">])*`;
const ATTRIBUTE = /([^\s"'=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+)))?/g;
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", "#x27": "'" }));
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

export type AttributeChanges = Record<string, string | boolean | undefined>;

export class Tag {
  readonly name: string;
  readonly isClosing: boolean;
  readonly start: number;
  readonly end: number;
  /** The attributes as they are written. */
  readonly source: string;
  #attributes?: Map<string, string>;

  constructor(match: RegExpExecArray) {
    this.isClosing = match[1] === "/";
    this.name = match[2].toLowerCase();
    this.source = match[3];
    this.start = match.index;
    this.end = match.index + match[0].length;
  }

  /** Whether a closing tag is to follow. */
  get opens(): boolean {
    return !this.isClosing && !VOID.test(this.name) && !this.source.endsWith("/");
  }

  has(name: string): boolean {
    return this.source.includes(name) && this.#escaped.has(name);
  }

  get(name: string): string | undefined {
    return this.has(name) ? unescapeHtml(this.#escaped.get(name)!) : undefined;
  }

  names(): Iterable<string> {
    return this.#escaped.keys();
  }

  /** The tag's HTML with attributes set, or removed by `false`. One that is `undefined` stays as it is. */
  with(changes: AttributeChanges): string {
    const attributes = new Map(this.#escaped);
    for (const [name, value] of Object.entries(changes)) {
      if (value === false) attributes.delete(name);
      else if (value !== undefined) attributes.set(name, value === true ? "" : escapeHtml(value));
    }
    return `<${this.name}${
      [...attributes].map(([name, value]) => value ? ` ${name}="${value}"` : ` ${name}`).join("")
    }>`;
  }

  get #escaped(): Map<string, string> {
    if (this.#attributes) return this.#attributes;
    const attributes = this.#attributes = new Map<string, string>();
    for (let match; (match = ATTRIBUTE.exec(this.source));) {
      attributes.set(match[1].toLowerCase(), match[2] ?? match[3]?.replaceAll('"', "&quot;") ?? match[4] ?? "");
    }
    return attributes;
  }
}

const ANY_NAME = String.raw`[a-z][^\s/>]*`;

/** Finds the first tag from a position on. */
export type TagFinder = (html: string, from: number) => Tag | undefined;

/** Makes a finder of the tags whose names match. It passes over comments, scripts and styles. */
export function tagFinder(names: string = ANY_NAME): TagFinder {
  const skipped = String.raw`!--[^]*?-->|script\b[^]*?</script>|style\b[^]*?</style>`;
  const pattern = new RegExp(String.raw`<(?:${skipped}|(/?)(${names})(?=[\s/>])(${ATTRIBUTES})>)`, "gi");
  return (html, from) => {
    pattern.lastIndex = from;
    for (let match; (match = pattern.exec(html));) if (match[2]) return new Tag(match);
  };
}

/** For {@link tagFinder}: any name, of a tag that has an attribute in whose name `part` is found. */
export function havingAttribute(part: string): string {
  return String.raw`${ANY_NAME}(?=\s${ATTRIBUTES}?(?:${part}))`;
}

export function tagReader(names?: string): (html: string) => Generator<Tag> {
  const find = tagFinder(names);
  return function* (html) {
    for (let tag = find(html, 0); tag; tag = find(html, tag.end)) yield tag;
  };
}

export const allTags: (html: string) => Generator<Tag> = tagReader();

/** The tag that the HTML starts with. */
export function firstTag(html: string): Tag | undefined {
  return allTags(html).next().value;
}

export function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

export function unescapeHtml(html: string): string {
  return html.includes("&") ? html.replace(/&(#?\w+);/g, (entity, name) => ENTITIES.get(name) ?? entity) : html;
}

/** The value that an `<option>` posts. `html` is what the tag was read from. */
export function optionValue(option: Tag, html: string): string {
  const text = (): string => html.slice(option.end, html.indexOf("<", option.end));
  return option.get("value") ?? unescapeHtml(text()).replace(/[ \t\n\f\r]+/g, " ").replace(/^ | $/g, "");
}

/** The `type` of an input, or the name of another field. */
export function fieldType(field: Tag): string {
  return field.name === "input" ? field.get("type")?.toLowerCase() ?? "text" : field.name;
}

/**
 * As `html.indexOf(text)`, for a text with a dash. A search stops at each hit of its first sign, and dashes are rare. It
 * saves the plain page of the `compare` benchmark 6 µs, or 8% of its time.
 */
export function findDashed(html: string, text: string, from = 0): number {
  const dash = text.indexOf("-");
  const tail = text.slice(dash);
  for (let at = html.indexOf(tail, from + dash); at >= 0; at = html.indexOf(tail, at + 1)) {
    if (html.startsWith(text, at - dash)) return at - dash;
  }
  return -1;
}

/** Whether a text, once it has gone through HTML, is what a browser read. Parsing changes line breaks and NUL. */
export function readsAs(text: string, read: string): boolean {
  const plain = (each: string): string => each.toWellFormed().replace(/\r\n?/g, "\n").replace(/[\0\uFFFD]/g, "");
  return plain(text) === plain(read);
}
