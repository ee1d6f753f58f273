import { SchemaForm } from "@atoll/core/forms";
import { visit } from "@atoll/core/testing";

/** Visits a form. `user.submitted` lists what its handler got, and `user.props` can be changed between actions. */
export async function visitForm(schema, props = {}) {
  const submitted = [];
  const user = await visit(() => (
    <SchemaForm
      id="f"
      schema={schema}
      onSubmit={(value) => submitted.push(value)}
      {...props}
    />
  ));
  async function submit() {
    const count = submitted.length;
    await user.click("Submit");
    return submitted[count];
  }
  return Object.assign(user, { submitted, props, submit });
}

/** The texts that an element's `aria-describedby` names. */
export function description(user, target) {
  const ids = user.find(target).attribute("aria-describedby")?.split(" ") ?? [];
  const all = user.findAll({ selector: "[id]" });
  return ids.map((id) => all.find((element) => element.attribute("id") === id).text);
}

export function field(name) {
  return { selector: "input,select,textarea", name };
}

export function fields(user) {
  return user.findAll({ selector: "input,select,textarea" });
}
