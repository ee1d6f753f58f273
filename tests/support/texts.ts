/** Labels that must show as they are, and break nothing. */
export const HOSTILE_TEXTS = ['<b>"x"&', "中文标签", "👩‍👩‍👧 🎉", "w".repeat(500), "{label} $& __proto__"];
