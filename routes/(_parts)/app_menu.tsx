import { href } from "@atoll/core";
import { currentUser, UserMenu } from "@atoll/core/auth";

export function AppMenu() {
  const isAdmin = currentUser()?.roles.includes("admin");
  return <UserMenu items={isAdmin ? [{ label: "Users", icon: "users", href: href("/admin") }] : []} />;
}
