import type { RouteFiles } from "../../../lib/routing/route_table.ts";

export const ROUTES: RouteFiles = { account: () => import("./account.tsx") };
