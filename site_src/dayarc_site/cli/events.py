"""`dayarc events`: a year's events in UTC, or on a place's clock with how each is seen from there."""

from argparse import ArgumentParser, Namespace

from dayarc.errors import InputError
from dayarc.events.details import PlanetOccultation
from dayarc.events.discs import Contacts
from dayarc.events.event import Event
from dayarc.events.local_eclipses import LocalPassage, local_eclipse
from dayarc.events.lunar_eclipses import LunarEclipse
from dayarc.events.meteor_showers import Shower
from dayarc.events.solar_eclipses import SolarEclipse
from dayarc.events.transits import Transit
from dayarc.events.viewing import viewing
from dayarc.events.year_events import EXTRA_KINDS, KINDS, extra_events_around, is_of_kinds, year_events
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc_site.cli import options, output
from dayarc_site.model.request import Request
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.event_sentences import Notice, happening, notices
from dayarc_site.pages.night_sky.events import year_notices
from dayarc_site.render.values import iso_time
from dayarc_site.text.event_names import event_title

Record = dict[str, object]


def add_arguments(parser: ArgumentParser) -> None:
    options.add_year_option(parser)
    kinds_help = f"{', '.join(KINDS)}; only when named: {', '.join(EXTRA_KINDS)}"
    parser.add_argument(
        "--kind", nargs="+", action="extend", choices=KINDS + EXTRA_KINDS, metavar="KIND", help=kinds_help
    )
    output.add_format_option(parser)
    options.add_place_options(parser)
    options.add_choice_options(parser)


def run(arguments: Namespace) -> None:
    request = options.request_from(arguments)
    _, formats, kinds = request.language, request.format, arguments.kind or KINDS
    if request.chosen_location is None:
        if arguments.tz:
            raise InputError("A time zone needs its place; add --at LAT,LON or --place TOWN.")
        events = year_events(request.year, request.model, request.reform, kinds=kinds)
        heading, records = "UTC", [_record(request, event) for event in events]
        lines = [(Moment(event.time.unix_s, 0), happening(_, event)) for event in events]
    else:
        found, watcher = [one for one in year_notices(request) if is_of_kinds(one.event, kinds)], Watcher(request)
        found += notices(request, extra_events_around(request.jdns, request.model, kinds))
        found.sort(key=lambda one: one.moment.unix_s)
        heading = f"{formats.location_in_full(request.location)}, {request.place.tz}"
        records = [_record(request, one.event) | _local_record(watcher, one) for one in found]
        lines = [(one.moment, one.entry.description) for one in found]
    if arguments.format != "table":
        output.print_records([_tidied(record) for record in records], arguments.format, request.reform)
        return
    print(f"{formats.year(request.year)}, {heading}")
    rows = [(formats.day_and_month(moment.jdn, short=True), formats.clock(moment), text) for moment, text in lines]
    output.print_columns(rows, left=(2,))


def _tidied(record: Record) -> Record:
    return {
        key: round(value, 4) if isinstance(value, float) else value
        for key, value in record.items()
        if value is not None and value != ""
    }


def _record(request: Request, event: Event) -> Record:
    def utc(time: Time | None) -> str | None:
        return iso_time(Moment(time.unix_s, 0), request.reform) if time else None

    record: Record = {"kind": event.kind, "utc": utc(event.time), "body": event.body, "type": event.type}
    record |= {"other": event.other_name, "title": event_title(request.language, event), "angle_deg": event.angle_deg}
    record |= {"distance_km": event.distance_km, "magnitude": event.magnitude, "constellation": event.constellation}
    details = event.details
    if isinstance(details, SolarEclipse):
        record |= details._asdict()
    elif isinstance(details, LunarEclipse):
        record |= {name: getattr(details, name) for name in ("gamma", "penumbral_magnitude", "umbral_magnitude")}
        for name in ("penumbral", "partial", "total"):
            record |= zip(
                (f"{name}_begins_utc", f"{name}_ends_utc"), map(utc, getattr(details, name) or ()), strict=False
            )
    elif isinstance(details, Transit) and details.contacts:
        record |= {f"{name}_utc": utc(time) for name, time in _named(details.contacts)}
    elif isinstance(details, PlanetOccultation):
        record |= {"occulting": details.near, "occulted": details.far}
    elif isinstance(details, Shower):
        record |= {
            "solar_longitude_deg": details.solar_longitude_deg,
            "zenithal_hourly_rate": details.zenithal_hourly_rate,
        }
    return record


def _named(contacts: Contacts) -> list[tuple[str, Time]]:
    names = ("contact1", "contact2", "maximum", "contact3", "contact4")
    return [(name, time) for name, time in zip(names, contacts, strict=True) if time]


def _local_record(watcher: Watcher, notice: Notice) -> Record:
    event, (_text, first, last, best, horizontal) = notice.event, notice.outlook
    record: Record = {"local": watcher.moment(event.time), "description": notice.entry.description}
    record |= {"visible": best is not None, "visible_from": first, "visible_until": last, "best": best}
    record |= horizontal._asdict() if horizontal else {}
    if notice.has_contacts:
        local = local_eclipse(event, watcher.lookout)
        if isinstance(local, LocalPassage):
            record |= {name: watcher.moment(time) for name, time in _named(local.contacts)}
            if event.kind == "solar_eclipse":
                record |= {"local_magnitude": local.discs.magnitude, "obscuration": local.discs.obscuration}
        if local and event.kind.endswith("eclipse"):
            record["local_type"] = local.type
    elif event.other and best and (seen := viewing(event, watcher.lookout)):
        record["local_angle_deg"] = seen.apart_deg
    return record
