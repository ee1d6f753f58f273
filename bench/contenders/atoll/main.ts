import { createApp, serve } from "@atoll/core";

serve(await createApp({ root: import.meta.dirname, maxCommandRate: 100_000 }));
