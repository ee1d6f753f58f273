// Keeps the history in step with the page, and follows links, Back and Forward by patches.

import { type Field, isTyped } from "../../protocol/fields.ts";
import { LINKS, RELOAD, SIGNATURE, USES_DRAFTS } from "../../protocol/navigation.ts";
import { STREAMED } from "../../protocol/streamed.ts";
import { SCRIPT_WORDS } from "../../protocol/words.ts";
import { all, html, nameOf, pageUrl, say } from "../client/dom.ts";
import type { Host, Replied } from "../client/host.ts";
import { clearPage, currentScroll, goToAnchor, type Scroll, scrollTo, showProgress, welcome } from "./arrival.ts";
import { draftsOf, enter, isShown, keepDrafts, type Stamp, stampEntry, stampOfEntry } from "./entries.ts";
import { type Fetched, fetchPage } from "./fetch_page.ts";
import { carryTyping } from "./typing.ts";
import { hasUnsaved, leaveForReal } from "./unsaved.ts";

const MAX_REDIRECTS = 20;

/** One wish to show another URL. */
interface Trip {
  url: URL;
  /** Set if the browser has gone to this entry of its history. */
  entry?: Stamp;
  /** The link that was clicked, its name, and how often it was clicked again before the page came. */
  link?: { element: HTMLAnchorElement; name?: string; repeats: number };
  /** The field that the user has last typed into since. */
  typedIn?: Field;
  isAgreed?: boolean;
  redirects: number;
  ended: AbortController;
}

export class Navigator {
  #host: Host;
  /** As the document was loaded. A patch may bring another, but not the scripts that it stands for. */
  #signature = html.getAttribute(SIGNATURE) ?? "";
  /** The entry and the URL of the page that is shown. During a trip, the browser's may be others. */
  #stamp: Stamp;
  #url = pageUrl();
  #trip?: Trip;
  /** The URL at whose anchor this module has last sent the browser. */
  #anchored?: string;
  #scrolls = new Map<number, Scroll>();

  constructor(host: Host) {
    this.#host = host;
    const known = stampOfEntry();
    this.#stamp = known ?? { index: history.length, visit: host.page().id };
    if (!known) stampEntry(this.#stamp);
    const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const { visit } = this.#stamp;
    const drafts = load?.type === "back_forward" && !host.page().state ? draftsOf(visit) : undefined;
    if (drafts) host.restore(drafts);
    else this.#keepDrafts();
    // The reply that has this module loaded may be the first to change the URL.
    this.#followUrl(false);
  }

  onReply({ entry, reply }: Replied): void {
    if (entry.page !== this.#host.page() || reply.failure) return;
    this.#keepDrafts();
    const isTyping = !!entry.action.field && isTyped(entry.fields[0]);
    this.#followUrl(isTyping || !!entry.report);
  }

  onInput(field: Field): void {
    if (this.#trip) this.#trip.typedIn = field;
  }

  /** False if the URL is for the browser to load. */
  follow(url: URL, link?: HTMLAnchorElement): boolean {
    const isAnchor = url.href.includes("#") && isShown(url) && !this.#trip;
    // The rest of a streamed document would still be written into the next page.
    if (!isInApp(url) || isAnchor || link?.closest(`[${RELOAD}]`) || document.readyState === "loading") return false;
    const waiting = this.#trip?.link;
    if (link && waiting?.element === link && waiting.name === nameOf(link)) waiting.repeats++;
    else this.#start({ url, link: link && { element: link, name: nameOf(link), repeats: 0 } });
    return true;
  }

  onPopState(): void {
    const entry = stampOfEntry();
    if (!history.state && isShown(location, this.#url)) {
      // The browser has gone to an anchor: in a new entry, unless that is where this module has sent it.
      if (this.#anchored !== location.href) this.#stamp = { ...this.#stamp, index: this.#stamp.index + 1 };
      this.#anchored = undefined;
      return stampEntry(this.#stamp);
    }
    if (!entry) return this.#leaveToHtmx();
    if (entry.visit === this.#stamp.visit && isShown(location, this.#url)) {
      this.#stamp = entry;
      this.#host.page().url = undefined;
      return this.#end();
    }
    if (!this.#trip?.entry) this.#scrolls.set(this.#stamp.index, currentScroll());
    this.#host.page().url ??= this.#url;
    this.#start({ url: new URL(location.href), entry });
  }

  /** The app's own htmx request has changed the URL. Its entry has no stamp, and is for htmx to restore. */
  onOtherUrl(): void {
    this.#url = pageUrl();
  }

  #leaveToHtmx(): void {
    if (!history.state?.htmx) return;
    this.#end();
    this.#host.page().url = undefined;
    this.onOtherUrl();
  }

  #keepDrafts(): void {
    keepDrafts(this.#stamp.visit, html.hasAttribute(USES_DRAFTS) ? this.#host.page().state : undefined);
  }

  /** Puts the URL that a command has given the page into the address bar, unless the user has gone Back since. */
  #followUrl(replaces: boolean): void {
    const page = this.#host.page();
    if (!page.url) return;
    this.#url = page.url;
    if (this.#trip?.entry) return;
    this.#scrolls.set(this.#stamp.index, currentScroll());
    this.#stamp = enter(page.url + location.hash, this.#stamp, { replaces: replaces || page.url === pageUrl() });
    page.url = undefined;
  }

  #start(wish: Omit<Trip, "ended" | "redirects">): void {
    this.#trip?.ended.abort();
    this.#trip = { ...wish, redirects: 0, ended: new AbortController() };
    showProgress(true);
    this.#enqueue(this.#trip);
  }

  #enqueue(trip: Trip): void {
    this.#host.saveAll();
    this.#host.enqueue({
      action: {},
      source: document.body,
      run: () => this.#travel(trip),
      done: (setback) => setback && this.#giveUp(trip),
    });
  }

  async #travel(trip: Trip): Promise<void> {
    if (trip !== this.#trip) return;
    this.#host.overtakeNavigation();
    if (this.#host.isRedirecting()) return this.#end();
    if (!this.#mayLeave(trip)) return this.#giveUp(trip);
    const drafts = trip.entry && draftsOf(trip.entry.visit);
    const visit = { signature: this.#signature, tab: this.#host.tabToken(), drafts };
    const fetched = await fetchPage(trip.url, visit, trip.ended.signal);
    if (trip !== this.#trip) return;
    // What the user has done meanwhile goes first, and may change the page that they get.
    this.#host.saveAll();
    if (this.#host.queue.some(({ action, report }) => !report && (action.command || action.field))) {
      trip.isAgreed = false;
      return this.#enqueue(trip);
    }
    if (!fetched) return this.#load(trip);
    if (fetched.reply.redirect) return await this.#redirect(trip, fetched.reply.redirect);
    this.#arrive(trip, fetched);
    if (fetched.lacksState) this.#host.restore(drafts);
  }

  #mayLeave(trip: Trip): boolean {
    // The drafts go along to another entry of the same visit.
    const isLosing = !this.#host.saveAll() || (hasUnsaved() && trip.entry?.visit !== this.#stamp.visit);
    return trip.isAgreed ||= !isLosing || confirm(say(SCRIPT_WORDS.leave));
  }

  async #redirect(trip: Trip, location: string): Promise<void> {
    const { hash } = trip.url;
    trip.url = new URL(location, trip.url);
    trip.url.hash ||= hash;
    if (!isInApp(trip.url) || ++trip.redirects > MAX_REDIRECTS) return this.#load(trip);
    await this.#travel(trip);
  }

  #load({ url, entry }: Trip): void {
    this.#end();
    leaveForReal(() => {
      if (isShown(url) && url.origin === origin) location.reload();
      else if (entry) location.replace(url);
      else location.assign(url);
    });
  }

  #arrive(trip: Trip, { reply, pieces }: Fetched): void {
    const { url, entry, link } = trip;
    const isSamePath = url.pathname === new URL(this.#url, origin).pathname;
    if (!entry) this.#scrolls.set(this.#stamp.index, currentScroll());
    // The address comes first, since the new page's relative URLs go by it.
    const replaces = !!entry || url.href === location.href;
    const visit = entry?.visit ?? crypto.getRandomValues(new Uint32Array(2)).join("-");
    this.#stamp = enter(url.href.slice(origin.length), stampOfEntry() ?? this.#stamp, { visit, replaces });
    this.#url = pageUrl();
    this.#trip = undefined;
    showProgress(false);

    const typeAgain = carryTyping(trip.typedIn);
    clearPage(reply.outlets);
    const autofocused = this.#host.showPage(reply);
    typeAgain();
    const scroll = entry && this.#scrolls.get(entry.index);
    scrollTo(scroll);
    welcome(autofocused);
    this.#takePieces(pieces, !scroll && !this.#goToAnchor()).catch(() => this.#catchUp());

    // A link such as Next now leads further, as it would have for a click that came after the page.
    const isRepeated = link?.repeats && isSamePath && link.element.isConnected && link.name === nameOf(link.element);
    if (isRepeated && link.element.href !== location.href && link.element.pathname === url.pathname) {
      this.#start({ url: new URL(link.element.href), link: { ...link, repeats: link.repeats - 1 } });
    }
  }

  #goToAnchor(): boolean {
    this.#anchored = location.href;
    return goToAnchor();
  }

  async #takePieces(pieces: Fetched["pieces"], wantsAnchor: boolean): Promise<void> {
    const page = this.#host.page();
    for await (const piece of pieces) {
      // The reply to a command has no streamed regions, and is newer.
      if (page !== this.#host.page() || !all(`[${STREAMED}]`)[0]) return;
      if (piece.redirect) return location.replace(piece.redirect);
      this.#host.patch(piece);
      wantsAnchor &&= !this.#goToAnchor();
    }
  }

  #catchUp(): void {
    if (all(`[${STREAMED}]`)[0]) this.#host.enqueue({ action: {}, source: document.body });
  }

  /** The page stays, so the browser must come back to its entry. */
  #giveUp(trip: Trip): void {
    if (trip !== this.#trip) return;
    this.#end();
    const distance = this.#stamp.index - (stampOfEntry()?.index ?? this.#stamp.index);
    if (distance) history.go(distance);
  }

  #end(): void {
    this.#trip?.ended.abort();
    this.#trip = undefined;
    showProgress(false);
  }
}

/** Always false in an app without `navigation`. */
function isInApp(url: URL): boolean {
  const root = html.getAttribute(LINKS);
  return root !== null && url.origin === origin && `${url.pathname}/`.startsWith(root);
}
