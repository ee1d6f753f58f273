import { type ErrorProps, Head, href } from "@atoll/core";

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
          Request id: <code class="select-all">{requestId}</code>
        </p>
      )}
      <a class="btn btn-sm" href={href("/")}>Go to the front page</a>
    </main>
  );
}
