import { Buffer } from "node:buffer";
import { crc32, deflateRawSync, inflateRawSync } from "node:zlib";
import { CFB } from "@e965/xlsx";
import { pastLimit, SPREADSHEET_LIMITS as LIMITS } from "../limits.ts";

/** SheetJS's form of a zip's files. */
export interface Archive {
  FullPaths: string[];
  FileIndex: { name: string; content?: Buffer }[];
}

/** How many more bytes the zip that is being read may unpack to. */
let room: number = LIMITS.unpackedBytes;

/** The part of Node's class that SheetJS calls when it is given a zlib. Its own inflating has no limit. */
class InflateRaw {
  bytesRead = 0;

  _processChunk(packed: Uint8Array): Buffer {
    try {
      const result = inflateRawSync(packed, { info: true, maxOutputLength: Math.max(1, room) });
      const { buffer, engine } = result as unknown as { buffer: Buffer; engine: { bytesWritten: number } };
      this.bytesRead = engine.bytesWritten;
      room -= buffer.length;
      return buffer;
    } catch (error) {
      throw (error as { code?: string }).code === "ERR_BUFFER_TOO_LARGE" ? pastLimit("unpackedBytes") : error;
    }
  }
}

/** Makes SheetJS pack with the platform's zlib, and unpack no more than the limit from now on. */
export function useZlib(): void {
  room = LIMITS.unpackedBytes;
  CFB.utils.use_zlib({ InflateRaw, deflateRawSync });
}

/** Unpacks a zip, counting the bytes that really come out, whatever sizes it states. */
export function unzip(file: Buffer): Archive {
  useZlib();
  const archive: Archive = CFB.read(file, { type: "buffer" });

  // SheetJS adds a file of its own, whose name begins with this character.
  const contents = archive.FileIndex.flatMap(({ name, content }) =>
    content?.length && name[0] !== "\x01" ? [content] : []
  );
  if (contents.reduce((sum, { length }) => sum + length, 0) > LIMITS.unpackedBytes) throw pastLimit("unpackedBytes");
  // SheetJS neither checks nor gives the checksums, so each is looked for, from the end where the zip lists them.
  // It is searched as text, because a Buffer's lastIndexOf misses some matches on Deno 2.5.
  const text = file.toString("latin1");
  for (const content of contents) {
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(content));
    if (text.lastIndexOf(checksum.toString("latin1")) < 0) {
      throw new Error("A file in the zip does not match its checksum.");
    }
  }
  return archive;
}
