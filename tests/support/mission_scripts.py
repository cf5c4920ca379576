"""A mission's scoring card in Deno, served by Python or by an exported page's stand-in."""

from ctwidgets import widgets
from ctwidgets.widgets.core.page.panel import within
from ctwidgets.widgets.core.page.part import Part


def _traits(part):
    return {name: value for name, value in part.get_state().items() if name[0] != "_"}


class LivePage:
    """`view` is what the card shows, `entries` what is stored, and `kept` what a reload gets."""

    def __init__(self, scripts, entries=(), *, kept="", storage="open", mission=None):
        self.scripts, self.mission = scripts, mission or widgets.Mission()
        self._card = card = self.mission._scoring
        self._sent = _traits(card)
        traits = {card.model_id: self._sent}
        scripts.ask("openMission", dict(entries), storage, traits, card.model_id, None, kept)
        self.catch_up()

    def catch_up(self, *step):
        """Take a step, and pass what follows from it both ways until nothing is left."""
        step = step or ("look",)
        while step:
            events = self._play(*step)
            for event in events:
                self._card.receive(event)
            now = _traits(self._card)
            changes = {name: value for name, value in now.items() if value != self._sent[name]}
            self._sent = now
            step = changes and ("update", self._card.model_id, changes)

    def _play(self, *step):
        reply = self.scripts.ask("playMission", *step)
        self.view, self.entries, self.kept = reply["view"], reply["entries"], reply["kept"]
        return reply["events"]

    def press(self, button):
        self.catch_up("press", button)

    def choose(self, name):
        self.mission.disease.value = name
        self.catch_up()

    def move(self, plan):
        self.mission.explorers[self.disease].plan = plan
        self.catch_up()

    def submit(self, plan):
        self.move(plan)
        self.press("submit")

    @property
    def disease(self):
        return self.mission.disease.value

    @property
    def diseases(self):
        return self.mission.disease.options

    @property
    def plan(self):
        return self.mission.explorers[self.disease].plan


class Published:
    """What export records of a mission."""

    def __init__(self):
        mission = widgets.Mission()
        self.data = {}
        for some in mission.explorers["Lurker"].export_offer().stand_in():
            self.data |= some
        parts = (each for each in within(mission) if isinstance(each, Part))
        self.traits = {part.model_id: _traits(part) | {"classes": []} for part in parts}
        mission.close()


class PublishedPage(LivePage):
    def __init__(self, scripts, entries=(), *, kept="", storage="open", published):
        self.scripts, data = scripts, published.data
        self._parts, self._levers = data["parts"], data["levers"]
        card = self._parts["scoring"]
        scripts.ask("openMission", dict(entries), storage, published.traits, card, data, kept)
        self._play("look")

    def catch_up(self, *step):
        self._play(*step)

    def get(self, part, name):
        return self.scripts.ask("trait", self._parts.get(part, part), name)

    def send(self, part, **message):
        self._play("send", self._parts[part], message)

    def choose(self, name):
        self._play("set", self._parts["briefing"], name)

    def move(self, plan):
        for lever, coins in zip(self._levers, plan, strict=True):
            self._play("set", lever, coins)

    @property
    def disease(self):
        return self.get("briefing", "value")

    @property
    def diseases(self):
        return self.get("briefing", "options")

    @property
    def plan(self):
        return tuple(self.get(lever, "value") for lever in self._levers)

    @property
    def bought(self):
        return [self.get(lever, "readout") for lever in self._levers]
