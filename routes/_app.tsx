import { href, type LayoutProps } from "@atoll/core";
import { theme } from "@atoll/core/components";

export default function App({ Component }: LayoutProps) {
  return (
    <html lang="en" data-theme={theme()}>
      <head>
        <title>Atoll</title>
        <link rel="icon" href={href("/favicon.svg")} />
      </head>
      <body>
        <Component />
      </body>
    </html>
  );
}
