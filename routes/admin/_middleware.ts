import { requireRole } from "@atoll/core/auth";

export default requireRole("admin");
