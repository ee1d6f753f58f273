// The module of a page in an app with accounts. It hides the page while its user is not the one who is signed in.

import { type Reply, REPLY_HEADER, USER, USER_HEADER, type UserChange } from "../../protocol/wire.ts";
import { html, listenFor, make } from "../client/dom.ts";
import { type Host, REPLIED, type Replied } from "../client/host.ts";

/** How long a session that was ended in another browser may go unnoticed in a tab that is only looked at. */
const INTERVAL = 60_000;

const tabs = new BroadcastChannel("atoll:user");
const cover = make("dialog", { className: "at-cover", role: "alertdialog" });
let host: Host;
let title = "";
let checks = 0;

function shownUser(): string {
  return html.getAttribute(USER) ?? "";
}

/** Asks the server, since only it can read the cookie. */
async function check(): Promise<void> {
  const number = ++checks;
  const headers = { [USER_HEADER]: shownUser() };
  const res = await fetch(location.href, { headers, cache: "no-store", redirect: "manual" }).catch(() => undefined);
  const reply: Reply | undefined = res?.headers.has(REPLY_HEADER) ? await res.json() : undefined;
  // An answer for a user that the page has had since is outdated.
  if (!reply?.user || number !== checks || headers[USER_HEADER] !== shownUser()) return;
  if (reply.user.stop) return hide(reply.user.stop);
  if (!cover.isConnected && reply.user.now === shownUser()) return;
  reveal();
  host.enqueue({ action: {}, source: document.body });
}

function hide({ text, label, link }: NonNullable<UserChange["stop"]>): void {
  if (cover.ariaLabel === text && cover.isConnected) return;
  host.saveAll();
  const action = link
    // Work that waits here goes on once its user has signed in, so that must happen in another tab.
    ? make("a", {
      href: link,
      target: host.queue.some(({ action }) => action.command) || host.hasTyped() ? "_blank" : "",
    })
    : make("button", { type: "button", onclick: () => location.reload() });
  Object.assign(action, { className: "btn btn-primary", textContent: label });
  cover.replaceChildren(make("p", { textContent: text }), action);
  if (!cover.isConnected) {
    title = document.title;
    document.body.before(cover);
    cover.showModal();
  }
  document.title = cover.ariaLabel = text;
  action.focus();
}

function reveal(): void {
  if (!cover.isConnected) return;
  cover.close();
  cover.remove();
  document.title = title;
  // The actions that were stopped wait for this, or for their next try.
  dispatchEvent(new Event("online"));
}

export function start(given: Host): void {
  host = given;
  cover.onclose = () => cover.isConnected && cover.showModal();
  // Neither the page's shortcuts nor its way with links are for the cover.
  for (const type of ["keydown", "click"]) cover.addEventListener(type, (event) => event.stopPropagation());
  cover.addEventListener("cancel", (event) => event.preventDefault());
  tabs.onmessage = ({ data }) => (data !== shownUser() || cover.isConnected) && check();
  tabs.postMessage(shownUser());
  listenFor<Replied>(REPLIED, ({ reply: { user } }) => {
    if (user) tabs.postMessage(user.now);
    if (user?.stop && !host.isRedirecting()) hide(user.stop);
  });
  const checkIfSeen = (): unknown => shownUser() && !document.hidden && check();
  document.addEventListener("visibilitychange", checkIfSeen);
  setInterval(checkIfSeen, INTERVAL);
}
