"""The page's routes, used as its script uses them, but with no browser."""

import json
import tomllib
import urllib.request
from urllib.parse import quote

from serving import asked

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Bench:
    def __init__(self, address):
        self.address, self.work = address, None

    def do(self, kind, text="", **more):
        action = {"type": kind, "text": text, **more}
        status, self.reply = asked(
            self.address, "/page/work/edit", {"work": self.work, "action": action}
        )
        assert status == 200, self.reply
        self.work = self.reply["work"]
        return self

    def type(self, typed):
        for place, text in typed.items():
            self.do("type", text, place=place)
        return self

    def tick(self, place, *, on=True):
        return self.do("tick", json.dumps(on), place=place)

    def press(self, control, label):
        (action,) = (b["action"] for b in self.controls[control]["buttons"] if b["label"] == label)
        return self.do(action.pop("type"), **action)

    def drop(self, path):
        address = f"{self.address}/api/uploads?name={quote(path.name)}"
        with _DIRECT.open(address, path.read_bytes()) as response:
            return self.do("open", files=[json.load(response) | {"name": path.name}])

    @property
    def controls(self):
        return {each["id"]: each for group in self.reply["groups"] for each in group["controls"]}

    def value(self, place):
        return self.controls[place]["value"]

    def shown(self, part, status=200):
        found, body = asked(self.address, f"/page/work/show/{part}", {"work": self.work})
        assert found == status, body
        return body

    def refusal(self):
        return self.shown("figures", 422)

    def figure(self, key):
        """In SI."""
        (found,) = (each for each in self.shown("rest")["figures"] if each["key"] == key)
        return found["value"]

    def panel(self, title):
        titles = [each["title"] for each in self.shown("rest")["panels"]]
        return self.shown(f"panel?number={titles.index(title)}")

    def download(self, kind):
        body = json.dumps({"work": self.work}).encode()
        with _DIRECT.open(f"{self.address}/page/work/download/{kind}", body) as response:
            return response.read().decode("utf-8-sig")

    @property
    def case(self):
        return tomllib.loads(self.download("toml"))
