import type { AuthRoutes } from "../../../lib/features/auth/settings.ts";

export const ROUTES: AuthRoutes = { account: () => import("./account.tsx") };
