// What a preview found out, as a text that spares reading the same file a second survey of every cell.

import { digest } from "../../../util/digest.ts";
import type { ReadOptions } from "../types.ts";
import type { Plan } from "./plan.ts";
import { Evidence, type Reading } from "./readings.ts";

type Field = Omit<Plan["fields"][number], "reading"> & { reading?: Pick<Reading, "type" | "variant" | "loose"> };

interface Findings {
  /** Names the file and the options that they hold for. */
  of: string;
  rowCount: number;
  fields: Field[];
}

export function findingsOf(bytes: Uint8Array, { options, rowCount, fields, questions }: Plan): string {
  if (questions.length > 0) return "";
  const findings: Findings = {
    of: nameOf(bytes, options),
    rowCount,
    fields: fields.map(({ reading, ...field }) => ({
      ...field,
      reading: reading && { type: reading.type, variant: reading.variant, loose: reading.loose },
    })),
  };
  return JSON.stringify(findings);
}

/** The plan that the options' findings stand for, unless those are of another file or other options. */
export function knownPlan(bytes: Uint8Array, options: ReadOptions): Plan | undefined {
  const findings: Findings | undefined = options.findings ? JSON.parse(options.findings) : undefined;
  if (!findings || findings.of !== nameOf(bytes, options)) return undefined;
  const { readings } = new Evidence({});
  const fields = findings.fields.map(({ reading, ...field }) => {
    const same = readings.find(({ type, variant }) => type === reading?.type && variant === reading.variant);
    return { ...field, reading: same && { ...same, ...reading } };
  });
  return { options: options as Plan["options"], rowCount: findings.rowCount, fields, questions: [] };
}

function nameOf(bytes: Uint8Array, options: ReadOptions): string {
  const { sheet, encoding, separator, decimal, headerRow, types, dateOrder } = options;
  return digest(bytes) + digest(JSON.stringify([sheet, encoding, separator, decimal, headerRow, types, dateOrder]));
}
