"""Drives a stock Firefox over WebDriver BiDi, which it speaks on a port of its own. It needs no driver program."""

import asyncio
import base64
import json
import re
import shutil
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count

from tornado.websocket import websocket_connect

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
NO_FIREFOX = "No firefox-esr or firefox on PATH, so nothing was tested in Firefox."
_PATIENCE = 120  # seconds
# Firefox would call its maker's servers as it starts.
_OFFLINE = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}
_CONTROL = "\ue009"


@contextmanager
def firefox(folder):
    """A headless one, with a new profile in `folder`."""
    (profile := folder / "profile").mkdir()
    (profile / "user.js").write_text("".join(f"user_pref({json.dumps(pair)[1:-1]});\n" for pair in _OFFLINE.items()))
    log = folder / "firefox.log"
    command = [FIREFOX, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    # The socket has its own thread, as Playwright keeps an event loop running in the main one.
    with (
        log.open("wb") as output,
        subprocess.Popen(command, stdout=output, stderr=output) as process,
        ThreadPoolExecutor(1) as thread,
    ):
        loop = asyncio.new_event_loop()

        def finish(work):
            return thread.submit(loop.run_until_complete, asyncio.wait_for(work, _PATIENCE)).result()

        def address():
            assert process.poll() is None, log.read_text()
            return re.search(r"BiDi listening on (ws://\S+)", log.read_text())

        try:
            tab = Tab(finish, until(address)[1])
            yield tab
            tab.close()
            process.wait(_PATIENCE)
        finally:
            process.kill()
            loop.close()


def until(look):
    """The first answer that is true."""
    deadline = time.monotonic() + _PATIENCE
    while not (answer := look()):
        assert time.monotonic() < deadline, "Firefox did not get there."
        time.sleep(0.05)
    return answer


class Tab:
    """`errors` holds those of the pages' scripts."""

    def __init__(self, finish, address):
        async def connect():
            return await websocket_connect(f"{address}/session", max_message_size=100_000_000)

        self._finish, self._socket, self._numbers, self.errors = finish, finish(connect()), count(), []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]

    def send(self, method, **params):
        async def exchange(number):
            await self._socket.write_message(json.dumps({"id": number, "method": method, "params": params}))
            while (message := json.loads(await self._socket.read_message())).get("id") != number:
                entry = message.get("params", {})
                # Firefox calls mathematics invalid when it lays a page out before all of it is parsed.
                if (
                    entry.get("type") == "javascript"
                    and entry["level"] == "error"
                    and "Invalid markup" not in entry["text"]
                ):
                    self.errors.append(entry["text"])
            return message

        answer = self._finish(exchange(next(self._numbers)))
        assert answer["type"] == "success", f"{method}: {answer['error']}: {answer['message']}"
        return answer["result"]

    def close(self):
        async def hang_up():
            self._socket.close()

        self.send("browser.close")
        self._finish(hang_up())

    def open(self, url, width=1300, height=800):
        self.send("browsingContext.setViewport", context=self.context, viewport={"width": width, "height": height})
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")
        self.evaluate("document.fonts.ready")

    def evaluate(self, expression):
        """The value of some JavaScript, by way of JSON."""
        wrapped = f"(async () => JSON.stringify(await ({expression}) ?? null))()"
        answer = self.send("script.evaluate", expression=wrapped, target={"context": self.context}, awaitPromise=True)
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return json.loads(answer["result"]["value"])

    def wait_for(self, expression):
        return until(lambda: self.evaluate(expression))

    def click(self, selector):
        """With the mouse, in the middle of the first element that matches."""
        found = f"document.querySelector({json.dumps(selector)})"
        self.wait_for(f"!!{found}")
        box = self.evaluate(f"({found}.scrollIntoView({{block: 'center'}}), {found}.getClientRects()[0])")
        middle = {"x": round(box["x"] + box["width"] / 2), "y": round(box["y"] + box["height"] / 2)}
        press = [{"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}]
        self._act("pointer", [{"type": "pointerMove", **middle}, *press])

    def fill(self, selector, text):
        """Select all that a field holds, and type over it."""
        self.click(selector)
        keys = [("keyDown", _CONTROL), ("keyDown", "a"), ("keyUp", "a"), ("keyUp", _CONTROL)]
        keys += [(way, letter) for letter in text for way in ("keyDown", "keyUp")]
        self._act("key", [{"type": way, "value": key} for way, key in keys])

    def screenshot(self):
        """What the window shows, as PNG."""
        return base64.b64decode(self.send("browsingContext.captureScreenshot", context=self.context)["data"])

    def _act(self, device, actions):
        self.send(
            "input.performActions", context=self.context, actions=[{"type": device, "id": device, "actions": actions}]
        )
