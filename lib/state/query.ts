// An instance's state as query parameters. A field's default says what type its text stands for.

import { isDeepStrictEqual } from "node:util";
import { isPlainObject } from "../protocol/plain.ts";
import type { Schema } from "../util/schema.ts";
import { setOwn } from "./instances.ts";

type State = Record<string, unknown>;

/** A field that has one parameter: anything but an object whose default has fields of its own. */
interface Param {
  name: string;
  path: string[];
  initial: unknown;
}

/** Each gives nothing for a text that is not of its kind. */
const READERS: Record<string, (text: string) => unknown> = {
  string: (text) => text,
  number: (text) => /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text) && Number.isFinite(+text) ? +text : undefined,
  // "on" is what a checkbox of a plain form sends.
  boolean: (text) => /^(true|on|1)$/.test(text) || (/^(false|0)$/.test(text) ? false : undefined),
  bigint: (text) => /^-?\d+$/.test(text) ? BigInt(text) : undefined,
  date(text) {
    const date = new Date(text);
    return !Number.isNaN(date.getTime()) && [textOf(date), date.toISOString()].includes(text) ? date : undefined;
  },
  null: (text) => text === "" ? null : undefined,
  object(text) {
    try {
      return JSON.parse(text);
    } catch {
      return undefined;
    }
  },
};

export class QueryCodec {
  readonly params: Param[];
  #id: string;
  #initial: State;
  #schema?: Schema;

  constructor(id: string, initial: State, { prefix = "", schema }: { prefix?: string; schema?: Schema }) {
    this.#id = id;
    this.#initial = initial;
    this.#schema = schema;
    this.params = paramsOf(initial, prefix, []);
    for (const param of this.params) this.#assertReadable(param, param.initial);
  }

  /** A field whose text cannot be read, or that the schema refuses, has its default. */
  read(query: URLSearchParams): State {
    const choices = new Map(this.params.map((param) => [param, this.#readings(param, query.getAll(param.name))]));
    while (true) {
      const given = this.params.filter((param) => choices.get(param)!.length > 0);
      const state = structuredClone(this.#initial);
      for (const param of given) setAt(state, param.path, choices.get(param)![0]);
      if (!this.#schema || given.length === 0) return state;
      const { value, faults } = this.#check(state);
      if (!faults) {
        for (const { path } of given) setAt(state, path, valueAt(value, path) ?? valueAt(state, path));
        return state;
      }
      const faulty = given.filter(({ path }) => faults.some((fault) => overlap(fault, path)));
      for (const param of faulty.length > 0 ? faulty : given) choices.get(param)!.shift();
    }
  }

  /** Sets the parameters of this state, and leaves out those at their defaults. */
  write(query: URLSearchParams, state: State): void {
    const extra = paramsOf(state, "", []).find(({ path }) => !this.params.some((param) => overlap(param.path, path)));
    if (extra) this.#fail(`state.${extra.name} has no default. Give it one, if only undefined`);
    for (const param of this.params) {
      const value = valueAt(state, param.path);
      this.#assertReadable(param, value);
      const items = Array.isArray(value) && value.length > 0 ? value : [Array.isArray(value) ? "" : value];
      const isDefault = isDeepStrictEqual(value, param.initial) || (value == null && param.initial == null);
      const texts = isDefault ? [] : items.map(textOf);
      if (isDeepStrictEqual(texts, query.getAll(param.name))) continue;
      if (texts.length > 0) query.set(param.name, texts[0]);
      else query.delete(param.name);
      for (const text of texts.slice(1)) query.append(param.name, text);
    }
  }

  /** What the texts may stand for, the likeliest first. Only a schema can choose between several. */
  #readings({ initial }: Param, texts: string[]): unknown[] {
    if (texts.length === 0) return [];
    const isList = Array.isArray(initial);
    if (isList && texts.join() === "") return [[]];
    const kind = kindOf(isList ? initial[0] : initial);
    const kinds = !this.#schema ? [kind ?? "string"] : kind ? [kind, "null"] : Object.keys(READERS);
    const lists = kinds.map((each) => (isList ? texts : texts.slice(0, 1)).map(READERS[each]));
    return lists.filter((list) => !list.includes(undefined)).map((list) => isList ? list : list[0]);
  }

  #check(state: State): { value?: unknown; faults?: string[][] } {
    let result;
    try {
      result = this.#schema!["~standard"].validate(state);
    } catch {
      return { faults: [] };
    }
    if (result instanceof Promise) {
      result.catch(() => {});
      this.#fail("its schema is asynchronous. Check what needs a query in the page");
    }
    if (!result.issues) return result;
    const paths = result.issues.map(({ path = [] }) => path);
    return { faults: paths.map((path) => path.map((step) => String(typeof step === "object" ? step.key : step))) };
  }

  #assertReadable({ path, initial }: Param, value: unknown): void {
    const field = `state.${path.join(".")}`;
    const expected = kindOf([initial].flat()[0]) ?? "string";
    const items = [value].flat().filter((item) => item != null);
    if (items.some((item) => kindOf(item) === "object" && !isPlainObject(item) && !Array.isArray(item))) {
      this.#fail(`${field} is a Map, a Set or bytes. Use a list`);
    }
    if (Array.isArray(initial) !== Array.isArray(value) && value != null && !this.#schema) {
      this.#fail(`only one of ${field} and its default is a list. Make both lists`);
    }
    const isLost = (item: unknown): boolean => kindOf(item) === "object" || kindOf(item) !== expected;
    if (!this.#schema && items.some(isLost)) {
      this.#fail(`the default of ${field} does not tell how to read its value back. Add the schema option`);
    }
  }

  #fail(reason: string): never {
    throw new TypeError(`Cannot keep instance "${this.#id}" in the URL: ${reason}.`);
  }
}

function paramsOf(state: State, prefix: string, above: string[]): Param[] {
  return Object.entries(state).flatMap(([key, initial]) => {
    const path = [...above, key];
    const isGroup = isPlainObject(initial) && Object.keys(initial).length > 0;
    return isGroup ? paramsOf(initial, prefix, path) : [{ name: prefix + path.join("."), path, initial }];
  });
}

function kindOf(value: unknown): string | undefined {
  if (value == null) return undefined;
  return value instanceof Date ? "date" : typeof value;
}

function textOf(value: unknown): string {
  if (value == null) return "";
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Whether one path leads to the other, or through it. */
function overlap(a: string[], b: string[]): boolean {
  return a.slice(0, b.length).every((step, i) => step === b[i]);
}

function valueAt(state: unknown, path: string[]): unknown {
  return path.reduce((holder, step) => isPlainObject(holder) ? holder[step] : undefined, state);
}

function setAt(state: State, path: string[], value: unknown): void {
  setOwn(valueAt(state, path.slice(0, -1)) as State, path.at(-1)!, value);
}
