import type { Kept, Outcome } from "../protocol/wire.ts";
import { pathOf } from "../util/urls.ts";
import { PageState } from "./page_state.ts";
import type { Storage } from "./storage.ts";
import { TabState } from "./tab_state.ts";
import { UrlState } from "./url_state.ts";

/** The three scopes that a browser keeps, and that come with a request. */
export class BrowserState {
  readonly page: PageState;
  readonly tab: TabState;
  readonly url: UrlState;

  constructor(storage: Storage, kept: Kept, { url, user }: { url: () => URL; user?: string }) {
    this.page = new PageState(storage.sealer, kept, user);
    this.tab = new TabState(storage, { token: kept.tab, url, user });
    this.url = new UrlState(url);
  }

  get all(): [PageState, TabState, UrlState] {
    return [this.page, this.tab, this.url];
  }

  /** Why what the handlers have assigned cannot be kept, if it cannot. */
  excess(): string | undefined {
    return this.tab.excess() ?? this.url.excess();
  }

  /** What the browser must keep in the place of what it sent. */
  changes(): Pick<Outcome, "state" | "tab" | "url"> {
    const state = this.page.sealChanges();
    const tab = this.sealTab();
    return {
      ...state !== undefined && { state },
      ...tab !== undefined && { tab },
      ...this.url.isMoved && { url: pathOf(this.url.current) },
    };
  }

  sealTab(): string | undefined {
    return this.tab.sealChanges(() => this.url.current);
  }
}
