import { z } from "zod";
import { href, instance, load, type PageProps, refuse, toast } from "@atoll/core";
import { currentUser, listUsers, updateUser, type User } from "@atoll/core/auth";
import { Button, Layout } from "@atoll/core/components";
import { AppMenu } from "../(_parts)/app_menu.tsx";

export const config = { query: z.object({ email: z.string().default(""), after: z.string().optional() }) };

const Roles = z.object({ roles: z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean)) });

export default async function Admin({ query: { email, after } }: PageProps<typeof config>) {
  const { users, next } = await load("users", () => listUsers({ prefix: email, after, limit: 25 }));
  return (
    <Layout
      title="Users"
      header={{ right: <a class="btn btn-ghost btn-sm" href={href("/")}>Atoll</a> }}
      userMenu={<AppMenu />}
    >
      <div class="mx-auto max-w-3xl space-y-4 p-4">
        <form role="search" class="flex gap-2">
          <input
            type="search"
            name="email"
            value={email}
            class="input input-sm grow"
            aria-label="Email starts with"
            placeholder="Email starts with…"
          />
          <Button type="submit" icon="search">Search</Button>
        </form>
        <ul class="divide-base-content/15 divide-y" aria-label="Users">
          {users.map((user) => <Row key={user.id} user={user} />)}
        </ul>
        {users.length === 0 && <p class="py-12 text-center opacity-70">No user matches.</p>}
        <div class="flex gap-2">
          {after && <a class="btn btn-sm" href={href("/admin", {}, { email })}>First page</a>}
          {next && <a class="btn btn-sm ms-auto" href={href("/admin", {}, { email, after: next })}>Next page</a>}
        </div>
      </div>
    </Layout>
  );
}

function Row({ user: { id, email, name, roles } }: { user: User }) {
  const save = instance("admin", {}).command(`roles ${id}`, { input: Roles }, async ({ roles }) => {
    if (id === currentUser()!.id && !roles.includes("admin")) refuse("You cannot remove your own admin role.");
    await updateUser(id, { roles });
    toast(`Saved the roles of ${email}.`, "success");
  });
  return (
    <li id={`user-${id}`} class="grid items-center gap-2 py-2 sm:grid-cols-2">
      <p class="wrap-anywhere">
        {email} <span class="block opacity-70">{name}</span>
      </p>
      <form class="flex gap-2" {...save}>
        <input
          name="roles"
          value={roles.join(", ")}
          class="input input-sm grow"
          aria-label={`Roles of ${email}`}
          placeholder="No roles"
          autocomplete="off"
        />
        <Button type="submit" aria-label={`Save roles of ${email}`}>Save</Button>
      </form>
    </li>
  );
}
