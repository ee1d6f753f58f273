import { type ErrorProps, Head, href } from "@atoll/core";
import { say } from "./(_parts)/words.ts";

export default function ErrorPage({ status, message, requestId }: ErrorProps) {
  return (
    <main class="grid min-h-dvh place-content-center justify-items-center gap-3 p-4 text-center">
      <Head>
        <title>{message}</title>
      </Head>
      <h1 class="text-4xl font-semibold">{status}</h1>
      <p>{message}</p>
      {requestId && (
        <p class="text-sm">
          {say("requestId")} <code class="select-all">{requestId}</code>
        </p>
      )}
      <a class="btn btn-sm" href={href("/")}>{say("home")}</a>
    </main>
  );
}
