import { createApp, serve } from "@atoll/core";
import { accounts } from "@atoll/core/auth";
import { translation } from "@atoll/core/content";

serve(await createApp({ root: import.meta.dirname, navigation: true, auth: accounts(), translation: translation() }));
