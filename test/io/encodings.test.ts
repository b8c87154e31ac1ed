// Files that detectors of encodings are known to mistake.
import { expect, test } from "vitest";
import { readTable } from "../../src/io/index";

const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  "UTF-16 with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};
const ROW = "0.125,0.25,0.375,a\n";
const TEXTS = {
  "is short, and ends in its only accent": ["1,2,3,site\n4,5,7,café", "café"],
  "starts as a program or a picture does": ["MZ,1,2,3,site\n9,4,5,7,é€\n", "é€"],
  "is padded": [`1,2,3,site\n4,5,7,µ\n\x1a${"\0".repeat(8)}`, "µ"],
  "has its first accent after a megabyte": [`1,2,3,site\n${ROW.repeat(60_000)}4,5,7,é€\n`, "é€"],
};

for (const [encoding, encode] of Object.entries(ENCODINGS)) {
  test.each(Object.entries(TEXTS))(`${encoding} that %s`, async (_, [text, last]) => {
    const { columns } = await readTable(encode(text), { samples: "rows" });
    expect(columns.site.at(-1)).toBe(last);
  });
}

test("UTF-16 with no mark is read if it is ASCII, and otherwise needs its name", async () => {
  const siteIn = async (text, encoding) =>
    (
      await readTable(Buffer.from(`1,2,3,site\n4,5,7,${text}\n`, "utf16le"), {
        samples: "rows",
        encoding,
      })
    ).columns.site[0];
  expect(await siteIn("cafe")).toBe("cafe");
  await expect(siteIn("é€")).rejects.toThrow("no byte-order mark");
  expect(await siteIn("Ω€", "utf-16le")).toBe("Ω€");
});

test("a file that changes its encoding is refused by name", async () => {
  const parts = [
    Buffer.from(`1,2,3,site\n4,5,7,é\n${ROW.repeat(300)}`),
    Buffer.from("4,5,7,é\n", "latin1"),
  ];
  await expect(readTable(Buffer.concat(parts))).rejects.toThrow("goes on in another encoding");
});
