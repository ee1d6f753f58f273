import { instance, refuse, Region, shared } from "@atoll/core";
import { currentUser } from "@atoll/core/auth";
import { Button } from "@atoll/core/components";

const MAX_MESSAGES = 50;
const MAX_TEXT = 280;

interface Message {
  id: number;
  author: string;
  text: string;
}

export async function Chat() {
  const { state, command } = await shared("chat", { messages: [] as Message[], lastId: 0, guests: 0 });
  const guest = instance("chat guest", { name: "" }).state;
  const draft = instance("chat draft", { text: "" }, { scope: "page", draft: true });
  const name = currentUser()?.name || guest.name;

  const send = command("send", { clears: true }, () => {
    const text = draft.state.text.trim();
    if (!text || text.length > MAX_TEXT) refuse(`Write a message of 1 to ${MAX_TEXT} characters.`);
    const author = name || (guest.name = `Guest ${++state.guests}`);
    state.messages = [...state.messages, { id: ++state.lastId, author, text }].slice(-MAX_MESSAGES);
    draft.state.text = "";
  });

  return (
    <Region
      id="chat"
      as="section"
      aria-label="Chat"
      class="border-base-content/15 rounded-box flex flex-col border max-lg:h-96 lg:sticky lg:top-4 lg:max-h-[calc(100dvh-4.75rem)]"
    >
      <h2 class="px-3 pt-3 font-semibold">Chat</h2>
      {/* A reversed column scrolls from its end, so the newest message stays in view. */}
      <div
        role="log"
        aria-label="Messages"
        tabIndex={0}
        class="flex grow basis-0 flex-col-reverse overflow-y-auto px-3"
      >
        {state.messages.length === 0 && <p class="at-empty grow">No messages yet.</p>}
        <ol>
          {state.messages.map(({ id, author, text }) => (
            <li key={id} id={`message-${id}`} class={`chat ${author === name ? "chat-end" : "chat-start"}`}>
              <p class="chat-header at-muted wrap-anywhere">{author}</p>
              <p class={`chat-bubble wrap-anywhere ${author === name ? "bg-primary/20" : ""}`}>{text}</p>
            </li>
          ))}
        </ol>
      </div>
      <form class="flex gap-2 p-3" {...send}>
        <input
          class="input input-sm grow"
          aria-label="Message"
          placeholder={`Write as ${name || "a guest"}`}
          autocomplete="off"
          {...draft.bind("text")}
        />
        <Button type="submit" variant="primary">Send</Button>
      </form>
    </Region>
  );
}
