"""How an eclipse, an occultation or a transit is seen from the place."""

from collections.abc import Sequence

from dayarc.constants import DAY_S
from dayarc.events.details import PlanetOccultation
from dayarc.events.event import Event
from dayarc.events.geocentric import elongation_deg
from dayarc.events.local_eclipses import (
    LocalLunarEclipse,
    LocalPassage,
    is_within,
    local_eclipse,
    local_lunar_eclipse,
    local_passage,
    stages_in_view,
    stages_up,
)
from dayarc.events.lunar_eclipses import LunarEclipse, Stage, shadow_at
from dayarc.events.nights import LEAST_ALTITUDE_DEG
from dayarc.events.rise_set import SUN_HORIZON_DEG
from dayarc.events.viewing import sun_limit_deg
from dayarc.sky.apparent import Body
from dayarc.time.instant import Time
from dayarc_site.pages.common.event_outlooks import NEAR_SUN_DEG, Outlook, Watcher
from dayarc_site.pages.common.skyline import hidden_text
from dayarc_site.text.event_names import other_name, planet_names
from dayarc_site.text.language import N_, Language
from dayarc_site.text.quantities import minutes_and_seconds, percent

# The eye notices the penumbra only when the Moon is about this deep in it.
_FAINTEST_PENUMBRA = 0.6
# In a bright sky the haze hides any star or planet that is lower.
_LOWEST_CONTACT_DEG = 2.0

_RISING_AND_SETTING = {
    "sun": (N_("from sunrise at {start} to {end}"), N_("sunset at {time}")),
    "moon": (N_("from moonrise at {start} to {end}"), N_("moonset at {time}")),
    "": (N_("from their rising at {start} to {end}"), N_("their setting at {time}")),
}


def _span(watcher: Watcher, up: list[Stage], whole: Stage, body: str) -> str:
    """It says where the horizon, and not a contact, is the limit."""
    _, (first, last) = watcher.language, (up[0][0], up[-1][1])
    start, end = watcher.clock(first), watcher.clock(last)
    rising, setting = _RISING_AND_SETTING.get(body, _RISING_AND_SETTING[""])
    end = _(setting, time=end) if last != whole[1] else end
    return _(rising if first != whole[0] else N_("from {start} to {end}"), start=start, end=end)


def _dated_span(watcher: Watcher, up: list[Stage], whole: Stage, body: str) -> str:
    return watcher.dated(_span(watcher, up, whole, body), watcher.moment(up[0][0]), watcher.moment(up[-1][1]))


def with_skyline(watcher: Watcher, text: str, body: Body, up: list[Stage]) -> str:
    """The text, and after it when the skyline hides the body during those stages."""
    if not watcher.skyline:
        return text
    clear = [(start.unix_s, end.unix_s) for start, end in stages_in_view(body, up, watcher.lookout)]
    return "; ".join(filter(None, [text, hidden_text(watcher.request, clear, up[0][0].unix_s, up[-1][1].unix_s)]))


def eclipse_note(watcher: Watcher, text: str, local: LocalPassage | LocalLunarEclipse) -> str:
    """For a short mention, which speaks of the skyline only if that hides the best moment."""
    body = "moon" if isinstance(local, LocalLunarEclipse) else "sun"
    if not watcher.skyline or is_within(local.best, stages_in_view(body, local.up, watcher.lookout)):
        return text
    return with_skyline(watcher, text, body, local.up)


def _outlook(watcher: Watcher, text: str, up: list[Stage], local: LocalPassage | LocalLunarEclipse) -> Outlook:
    return Outlook(
        text, watcher.moment(up[0][0]), watcher.moment(up[-1][1]), watcher.moment(local.best), local.horizontal
    )


def solar_outlook(watcher: Watcher, event: Event) -> Outlook:
    """For a solar eclipse or a transit."""
    _, local = watcher.language, local_passage(event, watcher.lookout)
    if local is None:
        return Outlook(_("not visible from here"))
    first, second, _maximum, third, fourth = local.contacts
    parts = {
        "span": _dated_span(watcher, local.up, (first, fourth), "sun"),
        "time": watcher.clock(local.best),
        "where": watcher.where(local.horizontal),
    }
    if event.kind == "transit":
        text = _("a solar filter shows the planet {span}, with mid-transit at {time}, {where}", **parts)
    elif second and third and local.type != "partial":
        parts["duration"] = minutes_and_seconds((third.tt_days - second.tt_days) * DAY_S)
        if local.type == "total":
            text = _("the eclipse is visible {span}, and total here for {duration} around {time}, {where}", **parts)
        else:
            text = _("the eclipse is visible {span}, and annular here for {duration} around {time}, {where}", **parts)
    else:
        parts["percent"] = percent(watcher.format, local.discs.obscuration)
        if local.best == local.up[-1][1]:
            text = _("the Sun is partly eclipsed here {span}, and by then {percent}% covered, {where}", **parts)
        elif local.best == local.up[0][0]:
            text = _("the Sun is partly eclipsed here {span}, and at first {percent}% covered, {where}", **parts)
        else:
            text = _("the Sun is partly eclipsed here {span}, and {percent}% covered at {time}, {where}", **parts)
    return _outlook(watcher, with_skyline(watcher, text, "sun", local.up), local.up, local)


def shading_time(watcher: Watcher, event: Event) -> Time | None:
    """When a lunar eclipse is deepest while the Moon is clear of the haze; None if the eye notices nothing then."""
    lookout, eclipse, greatest = watcher.lookout, event.details, event.time.ut1_days
    assert isinstance(eclipse, LunarEclipse)
    start, end = (time.ut1_days for time in eclipse.penumbral)
    days = [min(max(greatest, low), high) for low, high in lookout.above("moon", (start, end), LEAST_ALTITUDE_DEG)]
    if not days:
        return None
    time = Time.from_ut1_days(min(days, key=lambda day: abs(day - greatest)), lookout.model.delta_t_s)
    return (
        time if shadow_at(event.time, time.tt_days, lookout.model).penumbral_magnitude >= _FAINTEST_PENUMBRA else None
    )


def is_too_faint(watcher: Watcher, event: Event) -> bool:
    """Whether the Moon is seen only in the penumbra, and the eye notices nothing."""
    local = local_lunar_eclipse(event, watcher.lookout) if event.kind == "lunar_eclipse" else None
    return local is not None and local.type == "penumbral" and shading_time(watcher, event) is None


def is_eclipse_hidden(watcher: Watcher, event: Event) -> bool:
    """Whether the skyline leaves nothing of an eclipse or a transit."""
    if not watcher.skyline:
        return False
    body, local = "moon" if event.kind == "lunar_eclipse" else "sun", local_eclipse(event, watcher.lookout)
    return local is not None and not stages_in_view(body, local.up, watcher.lookout)


def lunar_outlook(watcher: Watcher, event: Event) -> Outlook:
    _, local, eclipse = watcher.language, local_lunar_eclipse(event, watcher.lookout), event.details
    assert isinstance(eclipse, LunarEclipse)
    if local is None:
        return Outlook(_("not visible from here, as the Moon is down"))
    stage = eclipse.partial if eclipse.partial and local.type != "penumbral" else eclipse.penumbral
    up = stages_up("moon", stage, watcher.lookout)
    parts = {
        "span": _dated_span(watcher, up, stage, "moon"),
        "time": watcher.clock(local.best),
        "where": watcher.where(local.horizontal),
    }
    if eclipse.total and local.type == "total":
        parts["totality"] = _span(watcher, stages_up("moon", eclipse.total, watcher.lookout), eclipse.total, "moon")
        text = _("the eclipse is visible {span} and total {totality}, with its maximum at {time}, {where}", **parts)
    elif local.type == "partial":
        parts["percent"] = percent(watcher.format, local.umbral_magnitude)
        text = _(
            "the Moon is eclipsed {span}, with {percent}% of its diameter in the umbra at {time}, {where}", **parts
        )
    elif time := shading_time(watcher, event):
        parts |= {
            "time": watcher.clock(time),
            "where": watcher.where(watcher.lookout.horizontal("moon", time.ut1_days)),
        }
        text = _("the Moon is in the penumbra {span}, and faintly shaded around {time}, {where}", **parts)
    else:
        text = _("the Moon is in the penumbra {span}, {where}, but the eye will not notice it", **parts)
    return _outlook(watcher, with_skyline(watcher, text, "moon", up), up, local)


def contacts_text(_: Language, name: str, clocks: Sequence[str], where: str = "") -> str:
    """From the times of the disappearance and the reappearance, of which one is empty if it cannot be seen.

    `where` is for the first that can.
    """
    start, end = clocks
    if start and end and where:
        text = N_("{name} disappears at {start}, {where}, and reappears at {end}")
        return _(text, name=name, start=start, where=where, end=end)
    if where:
        return f"{contacts_text(_, name, clocks)}, {where}"
    if start and end:
        return _("{name} disappears at {start} and reappears at {end}", name=name, start=start, end=end)
    if start:
        return _("{name} can only be seen to disappear, at {time}", name=name, time=start)
    return _("{name} can only be seen to reappear, at {time}", name=name, time=end)


def sun_altitude_deg(watcher: Watcher, time: Time) -> float:
    return watcher.lookout.horizontal("sun", time.ut1_days).altitude_deg


def is_by_day(watcher: Watcher, local: LocalPassage) -> bool:
    return any(sun_altitude_deg(watcher, time) > SUN_HORIZON_DEG for stage in local.up for time in stage)


def occultation_outlook(watcher: Watcher, event: Event, local: LocalPassage) -> tuple[Outlook, list[Time]]:
    """With those of the disappearance and the reappearance that can be watched."""
    _, lookout, far = watcher.language, watcher.lookout, event.near_and_far[1]
    contacts = local.contacts.first, local.contacts.fourth
    span = _dated_span(watcher, local.up, contacts, event.body)
    if elongation_deg(event.body, event.time, lookout.model) < NEAR_SUN_DEG:
        return Outlook(_("it happens here {span}, but too close to the Sun to observe", span=span)), []
    positions = {time: lookout.horizontal(far, time.ut1_days) for time in contacts if is_within(time, local.up)}
    bright = [time for time in positions if sun_altitude_deg(watcher, time) > sun_limit_deg(event)]
    high = [time for time, one in positions.items() if one.altitude_deg >= _LOWEST_CONTACT_DEG or time not in bright]
    if not high:
        return Outlook(_("it happens here {span}, but too low to observe", span=span)), []
    in_view = stages_in_view(far, local.up, lookout)
    if not (seen := [time for time in high if is_within(time, in_view)]):
        text = _("it happens here {span}, {where}", span=span, where=watcher.where(local.horizontal))
        return _outlook(watcher, with_skyline(watcher, text, far, local.up), local.up, local), []
    pair = event.details if isinstance(event.details, PlanetOccultation) else None
    name = planet_names(_, pair)["other"] if pair else other_name(_, event)
    clocks = [watcher.clock(time) if time in seen else "" for time in contacts]
    text = contacts_text(_, name, clocks, watcher.where(positions[seen[0]]))
    first, last = watcher.moment(seen[0]), watcher.moment(seen[-1])
    text = f"{text} {watcher.night(first, last)}" if last.jdn > first.jdn else text
    if all(time in bright for time in seen):
        text = _("{contacts}, but you need a telescope, as the sky is bright", contacts=text)
    elif pair:
        text = _("{contacts}, but you need a telescope", contacts=text)
    return _outlook(watcher, with_skyline(watcher, text, far, local.up), local.up, local), seen
