"""One eclipse or transit in full: its figures, its drawings and its contacts at the place."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dayarc.constants import DAY_S
from dayarc.earth.place import Place
from dayarc.events.local_eclipses import (
    LocalPassage,
    is_within,
    local_lunar_eclipse,
    local_passage,
    near_offset_deg,
    stages_in_view,
)
from dayarc.events.lunar_eclipses import LunarEclipse, Stage, shadow_at
from dayarc.events.solar_eclipses import SolarEclipse
from dayarc.events.transits import Transit
from dayarc.sky.apparent import Body
from dayarc.time.instant import Time
from dayarc_site.model.view import Cell, Fact, Figure, Row
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import Notice
from dayarc_site.pages.common.land_chart import Path, land_chart
from dayarc_site.pages.night_sky.eclipse_discs import Frame, MoonStop, moon_in_shadow, planet_track, sun_sequence
from dayarc_site.pages.night_sky.eclipse_map import eclipse_map
from dayarc_site.pages.night_sky.eclipse_travel import Travel, travel
from dayarc_site.text.language import N_
from dayarc_site.text.quantities import minutes_and_seconds, percent

# The beginning and the end of each stage.
_PENUMBRAL = (N_("Penumbral phase begins"), N_("Penumbral phase ends"))
_PARTIAL = (N_("Partial phase begins"), N_("Partial phase ends"))
_TOTAL = (N_("Totality begins"), N_("Totality ends"))
_ANNULAR = (N_("Annularity begins"), N_("Annularity ends"))
_OUTER = (N_("Ingress begins"), N_("Egress ends"))
_INNER = (N_("Ingress ends"), N_("Egress begins"))
_SKYLINE = (N_("Clears the skyline"), N_("Goes behind the skyline"))
_BANDS = {
    "total": N_("In the dark band the eclipse is total."),
    "annular": N_("In the dark band the eclipse is annular."),
    "hybrid": N_("In the dark band the eclipse is total or annular."),
}

_TRANSIT_SPOTS = 13

Step = tuple[Time, str]


class Report(NamedTuple):
    notice: Notice
    facts: list[Fact]
    figures: list[Figure]
    contacts: list[Row]
    travel: Travel | None = None

    @property
    def anchor(self) -> str:
        return eclipse_anchor(self.notice)


def eclipse_anchor(notice: Notice) -> str:
    return f"eclipse-{notice.moment.jdn}"


def report(watcher: Watcher, notice: Notice) -> Report:
    details = notice.event.details
    if isinstance(details, SolarEclipse):
        return _solar(watcher, notice, details)
    if isinstance(details, LunarEclipse):
        return _lunar(watcher, notice, details)
    assert isinstance(details, Transit)
    return _transit(watcher, notice, details)


def _greatest(watcher: Watcher, notice: Notice, label: str, note: str = "") -> Fact:
    return Fact(label, watcher.format.clock(watcher.moment(notice.event.time), seconds=True), note)


def _solar(watcher: Watcher, notice: Notice, eclipse: SolarEclipse) -> Report:
    _, formats, lookout = watcher.language, watcher.format, watcher.lookout
    where = formats.coordinates(Place(eclipse.lat_deg, eclipse.lon_deg), 1)
    non_central = "" if eclipse.is_central or notice.event.type == "partial" else _("non-central")
    facts = [
        _greatest(watcher, notice, _("Greatest eclipse"), where),
        Fact(_("Eclipse magnitude"), formats.number(eclipse.magnitude, 4)),
        Fact(_("Gamma"), formats.number(eclipse.gamma, 4, signed=True), non_central),
    ]
    journey = travel(watcher.request, notice.event)
    caption = _("The eclipse is visible within the shaded area. The curves show how much of the Sun is covered.")
    if eclipse.central_duration_s is not None:
        facts.append(
            Fact(_("Central duration"), minutes_and_seconds(eclipse.central_duration_s), _("at greatest eclipse"))
        )
    if journey:
        caption += " " + _(_BANDS.get(notice.event.type, _BANDS["hybrid"]))
    globe = eclipse_map(caption, notice.event, lookout.model, lookout.place, _("here"), _("{percent}%"))
    figures = [Figure(globe, caption)]
    if (local := local_passage(notice.event, lookout)) is None:
        return Report(notice, facts, figures, [], journey)
    magnitude = _("magnitude {magnitude}", magnitude=formats.number(local.discs.magnitude, 3))
    facts.append(
        Fact(_("Obscuration here"), _("{percent}%", percent=percent(formats, local.discs.obscuration)), magnitude)
    )
    first, best, last = local.up[0][0].tt_days, local.best.tt_days, local.up[-1][1].tt_days
    # The best instant gets the frame nearest to it in time, and the others are spread on either side.
    before = min(max(round(4.0 * (best - first) / (last - first)), best > first), 4 - (best < last))
    days = [first + (best - first) * step / before for step in range(before)]
    days += [best, *(best + (last - best) * step / (4 - before) for step in range(1, 5 - before))]
    caption = _("The Sun as seen from here, with the zenith up, and its altitude.")
    figures.insert(0, Figure(sun_sequence(caption, _frames(watcher, local, days)), caption))
    discs = local.passage.discs(local.contacts.maximum.tt_days, lookout.place)
    figures[1:1] = _over_land(watcher, "sun", local.up)
    inner = _TOTAL if discs.near_inner_rad > discs.far_rad else _ANNULAR
    return Report(notice, facts, figures, _passage_rows(watcher, local, _PARTIAL, inner), journey)


def _transit(watcher: Watcher, notice: Notice, transit: Transit) -> Report:
    _, formats = watcher.language, watcher.format
    distance = f"{formats.number(3600.0 * (notice.event.angle_deg or 0.0), 1)}″"
    facts = [
        _greatest(watcher, notice, _("Mid-transit"), _("geocentric")),
        Fact(_("Distance from the Sun's centre"), distance),
    ]
    if transit.contacts:
        facts.append(_length(watcher, _("Duration"), (transit.contacts.first, transit.contacts.fourth)))
    if (local := local_passage(notice.event, watcher.lookout)) is None:
        return Report(notice, facts, [], [])
    first, last = local.up[0][0].tt_days, local.up[-1][1].tt_days
    days = [first + (last - first) * step / (_TRANSIT_SPOTS - 1) for step in range(_TRANSIT_SPOTS)]
    caption = _("The planet's path across the Sun as seen from here, with the zenith up.")
    figure = Figure(planet_track(caption, _frames(watcher, local, days)), caption)
    return Report(
        notice, facts, [figure, *_over_land(watcher, "sun", local.up)], _passage_rows(watcher, local, _OUTER, _INNER)
    )


def _length(watcher: Watcher, label: str, stage: Stage) -> Fact:
    return Fact(label, watcher.format.hours_and_minutes((stage[1].tt_days - stage[0].tt_days) * DAY_S))


def _lunar(watcher: Watcher, notice: Notice, eclipse: LunarEclipse) -> Report:
    _, formats, lookout, greatest = watcher.language, watcher.format, watcher.lookout, notice.event.time
    facts = [
        _greatest(watcher, notice, _("Greatest eclipse")),
        Fact(_("Umbral magnitude"), formats.number(eclipse.umbral_magnitude, 3)),
        Fact(_("Penumbral magnitude"), formats.number(eclipse.penumbral_magnitude, 3)),
        Fact(_("Gamma"), formats.number(eclipse.gamma, 4, signed=True)),
    ]
    if stage := eclipse.total or eclipse.partial:
        facts.append(_length(watcher, _("Totality") if eclipse.total else _("In the umbra"), stage))
    local = local_lunar_eclipse(notice.event, lookout)
    up = local.up if local else []
    stops = [
        MoonStop(
            shadow_at(greatest, time.tt_days, lookout.model),
            _labels(watcher, "moon", time, is_within(time, up)),
            is_within(time, up),
        )
        for time in sorted([*eclipse.penumbral, *(eclipse.partial or ()), greatest])
    ]
    is_southern = lookout.place.lat_deg < 0.0
    if is_southern:
        caption = _("The Moon's path through the Earth's shadow, with south up.")
    else:
        caption = _("The Moon's path through the Earth's shadow, with north up.")
    if not all(stop.is_up for stop in stops):
        caption += " " + _("The Moon is dashed where it is below the horizon.")
    names, key = (_("umbra"), _("penumbra")), f"umbra-{notice.moment.jdn}"
    figure = Figure(moon_in_shadow(caption, stops, names, -1.0 if is_southern else 1.0, key), caption)
    stages = ((eclipse.penumbral, _PENUMBRAL), (eclipse.partial, _PARTIAL), (eclipse.total, _TOTAL))
    steps = [step for stage, names in stages if stage for step in zip(stage, names, strict=True)]
    figures = [figure, *_over_land(watcher, "moon", up)]
    return Report(notice, facts, figures, _rows(watcher, "moon", [*steps, (greatest, N_("Maximum"))], up))


def _over_land(watcher: Watcher, body: str, up: list[Stage]) -> list[Figure]:
    if not (watcher.skyline and up):
        return []
    _, request = watcher.language, watcher.request
    caption = _("Its path over the skyline, with the first and last moment at which it is in view.")
    path = Path("", (up[0][0].unix_s, up[-1][1].unix_s))
    return [Figure(land_chart(request, watcher.skyline, caption, request.course(body), [path]), caption)]


def _labels(watcher: Watcher, body: Body, time: Time, is_up: bool = True) -> list[str]:
    altitude_deg, azimuth_deg = watcher.lookout.horizontal(body, time.ut1_days)
    where = f"{watcher.format.degrees(max(altitude_deg, 0.0), 0)} {watcher.format.compass(azimuth_deg)}"
    return [watcher.clock(time), where] if is_up else [watcher.clock(time)]


def _frames(watcher: Watcher, local: LocalPassage, tt_days: Iterable[float]) -> list[Frame]:
    crossing, lookout = local.passage, watcher.lookout
    return [
        Frame(
            near_offset_deg(crossing, time, lookout),
            crossing.discs(time.tt_days, lookout.place),
            _labels(watcher, "sun", time),
            time.tt_days == local.best.tt_days,
        )
        for time in map(crossing.time, tt_days)
    ]


def _passage_rows(watcher: Watcher, local: LocalPassage, outer: tuple[str, str], inner: tuple[str, str]) -> list[Row]:
    names = (outer[0], inner[0], N_("Maximum"), inner[1], outer[1])
    return _rows(
        watcher, "sun", [(time, name) for time, name in zip(local.contacts, names, strict=True) if time], local.up
    )


def _rows(watcher: Watcher, body: str, contacts: Sequence[Step], up: list[Stage]) -> list[Row]:
    """The contacts, and among them the rising and setting, and what the skyline does."""
    _, formats = watcher.language, watcher.format
    names = (N_("Sunrise"), N_("Sunset")) if body == "sun" else (N_("Moonrise"), N_("Moonset"))
    times = {time for time, _name in contacts}
    horizon = [step for stage in up for step in zip(stage, names, strict=True) if step[0] not in times]
    in_view = stages_in_view(body, up, watcher.lookout)
    times |= {time for stage in up for time in stage}
    horizon += [step for stage in in_view for step in zip(stage, _SKYLINE, strict=True) if step[0] not in times]
    rows = []
    for time, name in sorted([*contacts, *horizon]):
        moment, (altitude_deg, azimuth_deg) = watcher.moment(time), watcher.lookout.horizontal(body, time.ut1_days)
        cells = [
            Cell(_(name)),
            Cell(formats.clock(moment, seconds=True), moment),
            Cell(formats.number(altitude_deg, 1), altitude_deg),
            Cell(formats.compass(azimuth_deg), azimuth_deg),
        ]
        rows.append(Row(cells, css="" if is_within(time, in_view) else "down"))
    return rows
