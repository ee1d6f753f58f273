import { href } from "@atoll/core";
import { type Action, dropdown, IconButton, Menu } from "@atoll/core/components";

export const demos = (): Action[] => [
  { label: "Gallery of controls", icon: "layout-grid", href: href("/gallery") },
  { label: "Task list", icon: "list-checks", href: href("/tasks") },
  { label: "Order form", icon: "clipboard-list", href: href("/forms/order") },
  { label: "Invoice review", icon: "columns-2", href: href("/forms/review") },
  { label: "Live board", icon: "radio", href: href("/live") },
  { label: "Manual", icon: "book-open", href: href("/docs") },
];

export function Demos() {
  return (
    <Menu
      of={dropdown("demos")}
      items={demos()}
      align="end"
      trigger={(opens) => <IconButton icon="layout-grid" label="Demos" {...opens} />}
    />
  );
}
