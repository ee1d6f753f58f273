import { z } from "zod";
import { ComparisonForm } from "@atoll/core/forms";
import { visit } from "@atoll/core/testing";

export const Order = z.object({
  title: z.string().min(1),
  address: z.object({ city: z.string(), zip: z.string().default("0") }).optional(),
  lines: z.array(z.object({ name: z.string().min(1), count: z.int().default(1) }).meta({ title: "Line" })).optional(),
  prices: z.record(z.string(), z.number()).optional(),
  pay: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("card"), holder: z.string(), number: z.string() }),
    z.object({ kind: z.literal("bank"), iban: z.string(), holder: z.string() }),
  ]).optional(),
});
export const [TEA, JAM, OIL] = [{ name: "Tea", count: 2 }, { name: "Jam", count: 3 }, { name: "Oil", count: 4 }];

/** Visits a comparison of the sides "Mine" and "Theirs", whose options can be changed between actions. */
export async function compare(mine, theirs, { left, right, ...props } = {}) {
  const submitted = {};
  const side = (label, initial, options) => ({
    label,
    initial: props.schema ? initial : { title: "T", ...initial },
    onSubmit: (value) => submitted[label] = value,
    labels: { submit: `Submit ${label}` },
    keepDraft: true,
    ...options,
  });
  const sides = { left: side("Mine", mine, left), right: side("Theirs", theirs, right) };
  const user = await visit(() => <ComparisonForm id="c" schema={Order} {...sides} {...props} />);
  return Object.assign(user, {
    sides,
    async submit(label = "Mine") {
      delete submitted[label];
      await user.click(`Submit ${label}`);
      return submitted[label];
    },
    submitted,
    field: (side, name) => user.findAll({ selector: `[data-side=${side}] :is(input,select)`, name }),
    copies: () => user.findAll({ selector: ".at-compare-copy" }).map(({ name }) => name),
  });
}
