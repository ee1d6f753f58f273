export { tabs, type TabsHandle, type TabsOptions } from "./tabs.ts";
export type { NewTab, Tab } from "./tabs_model.ts";
export { Tabs, type TabsProps } from "./tabs_view.tsx";
