import { createApp, serve } from "@atoll/core";
import { accounts } from "@atoll/core/auth";

const auth = accounts({ protect: { except: [] } });
serve(await createApp({ root: import.meta.dirname, auth, jobLease: 3_000 }));
