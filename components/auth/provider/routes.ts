import type { AuthRoutes } from "../../../lib/features/auth/settings.ts";

export const ROUTES: AuthRoutes = { "login/[provider]": () => import("./login.tsx") };
