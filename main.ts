import { createApp, serve } from "@atoll/core";
import { accounts } from "@atoll/core/auth";

serve(await createApp({ root: import.meta.dirname, auth: accounts() }));
