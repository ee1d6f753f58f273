import { href, type LayoutProps } from "@atoll/core";

export default function App({ Component }: LayoutProps) {
  return (
    <html lang="en">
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
