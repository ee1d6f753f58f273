import type { RouteFiles } from "../../../lib/routing/route_table.ts";

export const ROUTES: RouteFiles = {
  login: () => import("./login.tsx"),
  register: () => import("./register.tsx"),
  forgot: () => import("./forgot.tsx"),
  reset: () => import("./reset.tsx"),
  verify: () => import("./verify.tsx"),
};
