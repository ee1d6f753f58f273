import { socket } from "@atoll/core";

export const handler = () => socket({ connect: (client) => client.send("Hello"), message() {} });
