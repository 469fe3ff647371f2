"""The one way to take, record and redo a risky decision."""

from dataclasses import dataclass, field

from crossfoot.model.table import Flag, FlagKind, Overrides, Span


@dataclass(slots=True)
class Decisions:
    """The overrides that a reading obeys, and the flags that it leaves."""

    overrides: Overrides = field(default_factory=dict)
    flags: dict[str, Flag] = field(default_factory=dict)

    def decide(self, kind: FlagKind, span: Span, reason: str, *options: str) -> str:
        """Take the first option unless an override names another, and leave a flag."""
        key = flag_key(kind, span.line, span.start)
        chosen = self.overrides.get(key, options[0])
        if chosen not in options:
            chosen = options[0]
        others = tuple(option for option in options if option != chosen)
        self.flags[key] = Flag(key, kind, span, reason, chosen, others)
        return chosen

    def either(
        self, kind: FlagKind, span: Span, reason: str, likely: bool, yes: str, no: str
    ) -> bool:
        """Decide between two options, and say whether `yes` was taken."""
        return self.decide(kind, span, reason, *((yes, no) if likely else (no, yes))) == yes


def flag_key(kind: str, line: int, start: int) -> str:
    """Name a decision by its kind and its place in the text."""
    return f"{kind}:{line}:{start}"


def overrides_on(lines: range, overrides: Overrides) -> frozenset[tuple[str, str]]:
    """Return the overrides that bear on some lines: theirs, and those of the whole report."""
    return frozenset(p for p in overrides.items() if (flag_line(p[0]) or lines.start) in lines)


def flag_line(key: str) -> int | None:
    """Return the line that a key refers to."""
    parts = key.split(":")
    return int(parts[1]) if len(parts) > 1 and parts[1].isdecimal() else None
