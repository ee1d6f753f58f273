// What the page's script says by itself.

/** On `<html>`: JSON that maps these English texts to the page's language. */
export const TRANSLATED = "data-at-words";

export const SCRIPT_WORDS = {
  dismiss: "Dismiss",
  retry: "Retry",
  discard: "Discard",
  signIn: "Sign in",
  offline: "The server cannot be reached. Your changes will be sent when it is back.",
  intercepted: "The request did not reach the app.",
  notDone: "Not done: “{text}”.",
  notSaved: "Not saved: “{text}”.",
  notSubmitted: "The form was not submitted. Check it and submit it again.",
  leave: "Leave this page? Your changes are not saved.",
  loading: "Loading",
  putBack: "Put back",
  unreadable: "“{text}” cannot be read. Correct it or empty it.",
};
