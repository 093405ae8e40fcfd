// Requests to the workbench's server.

import { language, tr } from "./words.js";

let token = new URLSearchParams(location.search).get("token");

export const gone = () =>
  tr("The workbench has stopped. Run the same `gearmill open` again: this tab then reconnects, with all its edits.");

export const address = (path, query = {}) => `${path}?${new URLSearchParams({ ...query, token })}`;

// Never throws: whatever went wrong is in the answer's `faults`. It has no `status` if the server is gone.
export async function ask(method, path, query, body, signal) {
  const send = () =>
    fetch(address(path, { ...query, language }), { method, body: body && JSON.stringify(body), signal });
  try {
    let response = await send();
    if (response.headers.has("Gearmill-Run")) {
      await renewToken(response.headers.get("Gearmill-Run"));
      response = await send();
    }
    if (response.headers.get("Content-Type") === "application/pdf") return { pdf: await response.blob() };
    return { status: response.status, ...(await response.json()) };
  } catch {
    return { faults: [{ key: "", message: gone() }] };
  }
}

// The server has been started again. See access.py.
async function renewToken(run) {
  const bytes = (text) => new TextEncoder().encode(text);
  const method = { name: "HMAC", hash: "SHA-256" };
  const key = await crypto.subtle.importKey("raw", bytes(document.body.dataset.key), method, false, ["sign"]);
  const signed = await crypto.subtle.sign(method, key, bytes(`${location.port || 80}:${run}`));
  const old = token;
  token = [...new Uint8Array(signed, 0, 24)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  history.replaceState(null, "", location.href.replace(old, token));
  for (const link of document.querySelectorAll("a[href]")) link.href = link.href.replace(old, token);
}

export const faultText = ({ place, key, message }) => [place, key, message].filter(Boolean).join(": ");

export const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
