"""What an explorer tells the exporter, which records it for pages that have no kernel."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Any

from ctwidgets.widgets.core.base.work import Work
from ctwidgets.widgets.core.text.notice import Notice

Facts = Mapping[str, int | None]


@dataclass(frozen=True)
class Tapping:
    """A picture whose taps change named facts, such as whether Eva has a phone.

    Attributes
    ----------
    picture
        The part that is tapped.
    facts
        Each fact's opening value.
    arrange
        Gives every fact a value.
    taps
        Each message that the picture can send now, with the facts that it would change.
    settings
        What to record, the most wanted first. Each gives the controls and facts that differ from
        the opening. A fact that makes no difference there is None, and the page remembers it.
    """

    picture: Any
    facts: Facts
    arrange: Callable[[Any], None]
    taps: Callable[[], Sequence[tuple[Mapping[str, int], Facts]]]
    settings: Iterable[Mapping[Any, Any]]


@dataclass(frozen=True)
class Offer:
    """All that an explorer offers besides its controls, and how to move it.

    Attributes
    ----------
    notice, work
        Where it reports an error, and the job that must end before its picture is complete.
    one_redraw
        A context in which several things can be changed, for one redraw at the end.
    buttons
        Those that move its controls, and at most one that gives a new picture at each press.
    presses, most_presses
        How many presses of that one, or of Run, every setting gets; and how many if there is time.
    forget
        Clears what the picture keeps of the one before.
    drags
        For each plot on which a drag moves sliders: the plot, and the sliders for x and for y.
    steps
        For each picture that is built up in stages, the values of its ``step``.
    tapping
        The picture that can be tapped.
    also
        Settings worth having that round values would miss. Each gives some controls' values.
    effort
        How many times the usual budget of time it may take.
    stand_in
        In place of frames: yields pieces of a dict for a script of the explorer's own, which is
        named by the key "script" and plays the kernel's part.
    live_only
        What a reader can do only with a kernel, such as "pinning a scenario".
    link_fields
        The fields that it reads from the page's address.
    """

    notice: Notice
    work: Work | None
    one_redraw: Callable[[], AbstractContextManager[None]]
    buttons: Sequence[Any] = ()
    presses: int = 3
    most_presses: int = 7
    forget: Callable[[], None] | None = None
    drags: Sequence[tuple[Any, Any, Any]] = ()
    steps: Mapping[Any, Sequence[int]] = field(default_factory=dict)
    tapping: Tapping | None = None
    also: Iterable[Mapping[Any, Any]] = ()
    effort: float = 1
    stand_in: Callable[[], Iterator[dict[str, Any]]] | None = None
    live_only: Sequence[str] = ()
    link_fields: Sequence[str] = ()
