"""The features along the Moon's terminator, in Tonight."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from dayarc.events.moon_faces import central_face
from dayarc.events.nights import Nights
from dayarc.events.tonight import Night
from dayarc.model import Model
from dayarc_site.model.request import Request
from dayarc_site.pages.common.moon_features import finest_features
from dayarc_site.pages.common.night_items import Item

_WORTH = 4.6
# For two names and for three.
_HOLES = (("{0}", "{1}"), ("{0}, {1}", "{2}"))


@lru_cache(maxsize=16_384)
def _finest_names(ut1_hours: int, model: Model) -> tuple[str, ...]:
    """The terminator moves by half a degree an hour, so all places share each hour's."""
    return tuple(one.name for one in finest_features(central_face(ut1_hours / 24.0, model), len(_HOLES) + 1))


def items(request: Request, nights: Nights, outlines: Sequence[Night]) -> Iterator[Item]:
    _, days = request.language, nights.days
    title = _("Along the Moon's terminator")
    lists = ["{0}", *(_("{first} and {second}", first=first, second=last) for first, last in _HOLES)]
    texts = [_("A low Sun brings out {features}.", features=names) for names in lists]
    for moon in (night.moon for night in outlines if night.moon):
        if names := _finest_names(round(24.0 * days.to_ut1_days(moon.best_unix_s)), days.model):
            yield Item(moon.best_unix_s, title, texts[len(names) - 1], _WORTH, "moon-face", False, names)
