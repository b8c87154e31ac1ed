// The app's storage, seen from outside the app.

export const KEPT = "Your work is kept in this browser.";

/** Each store's entries as JSON, with bytes in base64. Given such entries, it first puts them in. */
export function storageOf(page, entries = {}) {
  return page
    .evaluate(async (given) => {
      const done = (request) =>
        new Promise((resolve, reject) => {
          request.onsuccess = () => resolve(request.result);
          request.onerror = () => reject(request.error);
        });
      const packed = ({ bytes, ...file }) => ({
        ...file,
        bytes: btoa(
          Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""),
        ),
      });
      const unpacked = ({ bytes, ...file }) => ({
        ...file,
        bytes: Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0)).buffer,
      });
      const database = await done(indexedDB.open("cvma"));
      const transaction = database.transaction(database.objectStoreNames, "readwrite");
      const committed = new Promise((resolve) => transaction.addEventListener("complete", resolve));
      const all = {};
      for (const name of database.objectStoreNames) {
        const store = transaction.objectStore(name);
        for (const [key, value] of given[name] ?? [])
          store.put(value.bytes ? unpacked(value) : value, key);
        const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
        all[name] = values.map((value, k) => [keys[k], value.bytes ? packed(value) : value]);
      }
      await committed;
      database.close();
      return JSON.stringify(all);
    }, entries)
    .then(JSON.parse);
}

/** Whether the page would ask before it is left. */
export function asksFirst(page) {
  return page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
}
