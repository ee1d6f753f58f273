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
    return this.#attributes ??= new Map(
      this.source.matchAll(ATTRIBUTE).map(([, name, double, single, bare]) => [
        name.toLowerCase(),
        double ?? single?.replaceAll('"', "&quot;") ?? bare ?? "",
      ]),
    );
  }
}

/** Makes a reader of the tags whose names match. It passes over comments, scripts and styles. */
export function tagReader(names = String.raw`[a-z][^\s/>]*`): (html: string) => Generator<Tag> {
  const skipped = String.raw`<!--[^]*?-->|<script\b[^]*?</script>|<style\b[^]*?</style>`;
  const pattern = new RegExp(String.raw`${skipped}|<(/?)(${names})(?=[\s/>])(${ATTRIBUTES})>`, "gi");
  return function* (html) {
    for (const match of html.matchAll(pattern)) if (match[2]) yield new Tag(match);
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
