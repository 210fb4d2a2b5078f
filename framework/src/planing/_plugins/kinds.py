"""The kinds of plugin. The registry, the checks of hooks, the listings and the scaffolds follow."""

import attrs


@attrs.frozen(kw_only=True)
class Kind:
    """One row.

    Attributes:
        name: as `Method.kind` and `planing new-plugin --kind` give it. Its scaffold is NAME.py.txt.
        noun: what messages call it.
        group: its entry points'. Kinds that share a group share their names.
        hooks: those that it must have, besides its range. The first tells that it is of this kind.
        own_hooks: optional ones that no other kind has.
        prefix: goes before its name among all plugins, where another kind may have the same name.
        listed_under: its key in the JSON of `planing methods`.
        use: a sentence on where to give it, for the same command.
        trial: a command that tries a new one, with {name} for its name.
        since: the oldest framework on which its scaffold runs.
    """

    name: str
    noun: str
    group: str
    hooks: tuple[str, ...]
    own_hooks: tuple[str, ...] = ()
    prefix: str = ""
    listed_under: str
    use: str = ""
    trial: str
    since: str = "0.3"

    @property
    def with_its_article(self) -> str:
        return f"{'an' if self.noun[0] in 'aeiou' else 'a'} {self.noun}"


FORCE = Kind(
    name="force",
    noun="method",
    group="planing",
    hooks=("forces",),
    listed_under="methods",
    trial="planing validate --methods {name}",
)
WHOLE_CRAFT = attrs.evolve(
    FORCE,
    name="whole-craft",
    hooks=("resistance",),
    use="A whole-craft method, for a hull that runs free.",
)
ADD_ON = Kind(
    name="add-on",
    noun="add-on",
    group="planing.addons",
    hooks=("added_force",),
    listed_under="addons",
    use="An add-on, for --addon or [addons.NAME].",
    trial="planing compare --example runabout --addon {name}",
)
DRIVE = Kind(
    name="drive",
    noun="drive",
    group="planing.drives",
    hooks=("full_throttle", "part_throttle"),
    own_hooks=("installation", "calibration", "matched_to_run"),
    prefix="drive:",
    listed_under="drives",
    use="A drive, for --drive. Its parameters go under [engine].",
    trial="planing cruise --example runabout --drive {name}",
)
CRITERION = Kind(
    name="criterion",
    noun="criterion",
    group="planing.criteria",
    hooks=("assess",),
    own_hooks=("landing_load_factor",),
    prefix="criterion:",
    listed_under="criteria",
    use="A criterion, which planing design checks. Its options go under [criteria.NAME].",
    trial="planing design --example pilot-boat",
    since="0.4",
)
# Oldest first. A plugin of an older kind may have a helper with the name of a younger kind's hook.
PLUGIN_KINDS = {kind.name: kind for kind in (FORCE, WHOLE_CRAFT, ADD_ON, DRIVE, CRITERION)}
# Those that a state, an engine or a design carries, and which give no prediction by themselves.
ATTACHMENT_KINDS = [kind for kind in PLUGIN_KINDS.values() if kind.group != FORCE.group]
