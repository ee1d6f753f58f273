import { assertEquals } from "@std/assert";
import { accounts } from "@atoll/core/auth";
import { Who } from "../support/accounts.tsx";
import { assertAccessible, eventually, open } from "../support/browser.ts";
import { ADA, PASSWORD } from "../support/passwords.tsx";
import { until } from "../support/until.ts";

for (const hasScript of [true, false]) {
  Deno.test(`a guest registers, errs, and resets the password ${hasScript ? "with" : "without"} script`, async () => {
    const mails = [];
    const auth = accounts({
      protect: { except: [] },
      origin: "https://tools.example",
      sendMail: (mail) => mails.push(mail),
    });
    const _app = ({ Component }) => (
      <html lang="en">
        <body>
          <Component />
        </body>
      </html>
    );
    const routes = { "_app.tsx": _app, "index.tsx": Who, "orders.tsx": Who };
    await using page = await open(routes, { path: "/orders", app: { auth }, javaScriptEnabled: hasScript });
    const field = (name) => page.getByLabel(name, { exact: true });
    const sees = (text) => page.getByText(text).first().waitFor();
    // axe is a script itself. Both runs are served the same markup.
    const audit = () => hasScript && assertAccessible(page);
    async function send(fields) {
      for (const [name, text] of Object.entries(fields)) await field(name).fill(text);
      await page.keyboard.press("Enter");
    }

    await page.getByRole("link", { name: "Create an account" }).click();
    await sees("At least 8 characters.");
    await send({ Email: ADA, Password: PASSWORD });
    await sees(`I am ${ADA} at /orders`);

    await page.context().clearCookies();
    await page.goto("/orders");
    await send({ Email: ADA, Password: "forgotten" });
    await sees("The email or the password is wrong.");
    await eventually(() => Promise.all([field("Email").inputValue(), field("Password").inputValue()]), [ADA, ""]);
    await eventually(() => page.locator(":focus").getAttribute("name"), "password");
    await audit();

    await page.getByRole("link", { name: "Forgot your password?" }).click();
    await sees("Send link");
    await send({ Email: ADA });
    await sees("a link is on its way");
    await audit();
    const { link } = await until(() => mails.find(({ kind }) => kind === "reset") ?? false);
    await page.goto(link.replace("https://tools.example", ""));
    await audit();
    await send({ "New password": "battery staple" });
    await sees(`I am ${ADA} at /`);
    await sees("Your password has been changed");
    assertEquals(page.network.commands.length > 0, hasScript);
  });
}
