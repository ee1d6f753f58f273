import { href } from "@atoll/core";
import { currentUser, UserMenu } from "@atoll/core/auth";
import type { Action } from "@atoll/core/components";

export function AppMenu() {
  const items: Action[] = [{ label: "Live board", icon: "radio", href: href("/live") }];
  if (currentUser()?.roles.includes("admin")) items.unshift({ label: "Users", icon: "users", href: href("/admin") });
  return <UserMenu items={items} />;
}
