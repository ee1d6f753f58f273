import type { AuthRoutes } from "../../../lib/features/auth/settings.ts";

export const ROUTES: AuthRoutes = {
  login: () => import("./login.tsx"),
  register: () => import("./register.tsx"),
  forgot: () => import("./forgot.tsx"),
  reset: () => import("./reset.tsx"),
  verify: () => import("./verify.tsx"),
};
