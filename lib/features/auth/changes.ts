// Every change of an account goes through here, and is committed with the handler that makes it.

import { refuse } from "../../commands/effects.ts";
import { withState } from "../../commands/with_state.ts";
import { assertInHandler } from "../../context/scope.ts";
import { STORAGE } from "../../state/storage.ts";
import { currentTransaction } from "../../state/transaction.ts";
import { VISITOR } from "../../state/visitor.ts";
import { type Account, topicOf } from "./account.ts";
import { Draft } from "./account_edit.ts";
import { fault } from "./rules.ts";

type Change = (account: Account) => unknown;

export function createAccount(email: string, change?: Change): Promise<Account> {
  return include(() => Draft.create(STORAGE.get().kv, email), (draft) => change?.(draft.account!));
}

export function changeAccount(id: string, change: Change): Promise<Account> {
  return include(() => draftOf(id), (draft) => change(draft.account!));
}

export async function deleteAccount(id: string): Promise<void> {
  await include(() => draftOf(id), (draft) => draft.account = undefined);
}

async function draftOf(id: string): Promise<Draft> {
  const earlier = currentTransaction("accounts").step(topicOf(id)) as Draft | undefined;
  const draft = earlier?.copy() ?? await Draft.read(STORAGE.get().kv, id);
  return draft.account ? draft : refuse(fault("gone"));
}

function include(open: () => Draft | Promise<Draft>, change: (draft: Draft) => unknown): Promise<Account> {
  return withState(async () => {
    assertInHandler("change an account");
    const draft = await open();
    await change(draft);
    await draft.check();
    const transaction = currentTransaction("accounts");
    transaction.include(draft);
    const { ticket } = VISITOR.get();
    const isOwn = ticket?.user !== undefined && draft.topic === topicOf(ticket.user);
    if (isOwn && !draft.account?.sessions.some(({ digest }) => digest === ticket.digest)) transaction.signOut();
    return draft.account!;
  });
}
