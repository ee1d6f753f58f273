import library from "htmx.org";

/** The parts of htmx that Atoll uses. Its own types leave out extensions and most of `ajax`'s options. */
export interface Htmx {
  ajax(method: string, url: string, options: object): Promise<void>;
  process(root: Element): void;
  registerExtension(name: string, extension: object): void;
}

export const htmx = library as unknown as Htmx;
