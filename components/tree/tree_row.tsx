import type { VNode } from "preact";
import { Keyboard } from "@atoll/core";
import type { Action } from "../basic/action.ts";
import { classes } from "../basic/classes.ts";
import { Icon, type IconName } from "../basic/icon.tsx";
import { partsOf, type TreeHandle } from "./tree.ts";
import { type Gestures, rowId, type TreeCallbacks } from "./tree_gestures.ts";
import type { Row } from "./tree_outline.ts";

interface RowProps<Data> extends TreeCallbacks<Data> {
  of: TreeHandle<Data>;
  gestures: Gestures<Data>;
  row: Row<Data>;
  icon?: IconName;
  actions: readonly Action[];
  /** The name of the field in which the node is being renamed, if it is. */
  field?: string;
  isTabStop: boolean;
  readOnly?: boolean;
}

export function TreeRow<Data>(props: RowProps<Data>): VNode {
  const { of, gestures, row: { node, index, level, position, siblings }, icon, field } = props;
  const { id, label } = node;
  const { view: { command, bind }, hasLoad } = partsOf(of);
  // An action with no icon, or no handler, is only in the menu.
  const buttons = field ? [] : props.actions.filter((action) => action.icon && action.run);

  function renderField(): VNode {
    const save = command("save", { pure: !props.onRename }, () => gestures.saveRename());
    const cancel = command("cancel", { pure: true }, () => gestures.stopRename());
    const inField = { inFields: true, inside: true };
    return (
      <span class="at-tree-rename">
        <input aria-label={field} autocomplete="off" tabindex={-1} {...bind("draft")} />
        <Keyboard keys={{ enter: { run: save, ...inField }, esc: { run: cancel, ...inField } }} />
      </span>
    );
  }

  function renderButton({ id: name, label, icon, disabled, checked, danger, confirm, run }: Action): VNode {
    return (
      <button
        type="button"
        class={classes("at-tree-action", danger && "at-tree-danger")}
        tabindex={-1}
        aria-label={label}
        aria-pressed={checked}
        data-tooltip={label}
        disabled={disabled}
        {...command(`do:${JSON.stringify([id, name ?? label])}`, { confirm }, () => run!())}
      >
        <Icon name={icon!} />
      </button>
    );
  }

  return (
    <div
      id={rowId(of.id, id)}
      class="at-tree-row"
      role="treeitem"
      aria-label={label}
      aria-level={level}
      aria-posinset={position}
      aria-setsize={siblings}
      aria-expanded={node.hasChildren ? node.open : undefined}
      aria-selected={of.selected?.id === id}
      tabindex={props.isTabStop ? 0 : -1}
      data-item={id}
      data-row={index}
      style={`--at-level:${level};--at-row:${index}`}
      {...!field && command(`select:${id}`, { pure: !props.onSelect }, () => gestures.select(id))}
      {...!field && !props.readOnly && { draggable: "true" as unknown as boolean }}
    >
      {node.hasChildren && (
        <span
          class="at-tree-toggle"
          {...command(`toggle:${id}`, { pure: !hasLoad }, () => gestures.toggle(id))}
        />
      )}
      {icon && <Icon name={icon} />}
      {field ? renderField() : <span class="at-tree-label">{label}</span>}
      {buttons.length > 0 && <span class="at-tree-actions">{buttons.map(renderButton)}</span>}
    </div>
  );
}
