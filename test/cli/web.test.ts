import { get } from "node:http";
import { afterAll, expect, test } from "vitest";
import { startApp } from "../support/browser";
import { scratchFolder } from "../support/command";

const { cvma } = scratchFolder();
const app = await startApp();
afterAll(app.stop);

test("the server has the app, and nothing else", async () => {
  const { port } = new URL(app.url);
  const statusOf = (asked) =>
    new Promise((done) =>
      get({ host: "127.0.0.1", port, path: asked }, (response) =>
        done(response.resume().statusCode),
      ),
    );
  expect(
    await Promise.all(["/", "/app.js?x", "/../cli.js", "/%2e%2e/cli.js", "/cli.js"].map(statusOf)),
  ).toEqual([200, 200, 404, 404, 404]);
  expect(cvma(`web --port ${port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching("in use"),
  });
});
