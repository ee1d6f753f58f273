import { Drop, focus, instance, Mouse, refuse, Region, shared } from "@atoll/core";
import { IconButton, type IconName } from "@atoll/core/components";

const COLUMNS = ["To do", "Doing", "Done"];
const MAX_CARDS = 30;
const MAX_TITLE = 80;

interface Card {
  id: string;
  title: string;
  column: string;
}

const SAMPLE: Card[] = [
  { id: "1", title: "Drag a card to another column", column: "To do" },
  { id: "2", title: "Say hello in the chat", column: "To do" },
  { id: "3", title: "Watch from a second window", column: "Doing" },
  { id: "4", title: "Find this page", column: "Done" },
];

const board = () => shared("board", { cards: SAMPLE, lastId: SAMPLE.length });

export async function Board() {
  const { state, command } = await board();

  // The target is a card, or a column.
  const drop = command("drop", { input: Drop }, ({ item, target, place }) => {
    const card = state.cards.find(({ id }) => id === item);
    const others = state.cards.filter(({ id }) => id !== item);
    const index = others.findIndex(({ id }) => id === target);
    const column = others[index]?.column ?? target;
    if (!card || !COLUMNS.includes(column)) refuse("That card has been deleted.");
    const position = index < 0 ? others.length : index + (place === "before" ? 0 : 1);
    state.cards = others.toSpliced(position, 0, { ...card, column });
  });

  return (
    <Region id="board" class="grid grow grid-cols-1 gap-3 sm:grid-cols-3">
      <Mouse onDrop={drop} />
      {COLUMNS.map((name) => <Column key={name} name={name} />)}
    </Region>
  );
}

async function Column({ name }: { name: string }) {
  const { state, command } = await board();
  const cards = state.cards.filter(({ column }) => column === name);
  const draft = instance(`new card in ${name}`, { title: "" }, { scope: "page", draft: true });

  const add = command(`add to ${name}`, { clears: true }, () => {
    const title = draft.state.title.trim();
    if (!title || title.length > MAX_TITLE) refuse(`Give the card a title of 1 to ${MAX_TITLE} characters.`);
    if (state.cards.length >= MAX_CARDS) refuse(`The board holds ${MAX_CARDS} cards. Delete one first.`);
    state.cards.push({ id: String(++state.lastId), title, column: name });
    draft.state.title = "";
  });

  return (
    <section
      aria-label={name}
      data-item={name}
      class="bg-base-200 rounded-box outline-primary flex flex-col gap-2 p-2 data-drop:outline-2"
    >
      <h2 class="px-1 pt-1 font-semibold">
        {name} <span class="at-muted ms-1 font-normal">{cards.length}</span>
      </h2>
      <ul class="space-y-2 empty:hidden">{cards.map((card) => <CardView key={card.id} card={card} />)}</ul>
      <form class="flex gap-1" {...add}>
        <input
          class="input input-sm input-ghost grow"
          aria-label={`New card in ${name}`}
          placeholder="Add a card"
          autocomplete="off"
          {...draft.bind("title")}
        />
        <IconButton type="submit" icon="plus" label={`Add to ${name}`} />
      </form>
    </section>
  );
}

async function CardView({ card }: { card: Card }) {
  const { state, command } = await board();
  const { id, title } = card;
  const others = () => state.cards.filter((other) => other.id !== id);
  const remove = command(`delete ${id}`, () => state.cards = others());

  function moveButton(step: number, icon: IconName) {
    const column = COLUMNS[COLUMNS.indexOf(card.column) + step];
    if (!column) return null;
    const move = command(`move ${id} to ${column}`, () => {
      state.cards = [...others(), { ...card, column }];
      focus(`card-${id}`);
    });
    const label = `Move ${title} to ${column}`;
    return <IconButton command={move} icon={icon} label={label} tooltip={column} class="max-sm:*:rotate-90" />;
  }

  return (
    <li
      id={`card-${id}`}
      data-item={id}
      draggable
      tabIndex={-1}
      class="bg-base-100 border-base-content/15 rounded-field shadow-primary cursor-grab border p-1 data-[drop=after]:shadow-[0_3px] data-[drop=before]:shadow-[0_-3px]"
    >
      <p class="px-2 pt-1.5 wrap-anywhere">{title}</p>
      <div class="flex">
        {moveButton(-1, "arrow-left")}
        {moveButton(1, "arrow-right")}
        <IconButton command={remove} icon="trash-2" label={`Delete ${title}`} tooltip="Delete" class="ms-auto" />
      </div>
    </li>
  );
}
