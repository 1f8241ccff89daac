"""`dayarc tonight`: a night's darkness, Moon, planets and events."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from dataclasses import replace

from dayarc.calendars.civil import jdn_to_date
from dayarc.events.tonight import Night, Sighting, planet_aspect
from dayarc.numeric.spans import Span, total_length
from dayarc_site.cli import options, output
from dayarc_site.drawing.phrases import Words, plain_items, plain_lines
from dayarc_site.forms.time_fields import parse_jdn
from dayarc_site.model.request import Request
from dayarc_site.pages.common.local_nights import moment_here, require_local_date, tonight_jdn
from dayarc_site.pages.common.night_items import Item
from dayarc_site.pages.night_sky.tonight_parts import NightParts

Record = dict[str, object]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--date", help="of the night's evening; default: tonight, which lasts until sunrise")
    output.add_format_option(parser)
    options.add_place_options(parser)
    options.add_choice_options(parser)


def run(arguments: Namespace) -> None:
    request = options.request_from(arguments, needs_place=True)
    jdn = tonight_jdn(request) if arguments.date is None else parse_jdn(request, arguments.date, request.place.zone)
    assert jdn is not None
    request = replace(request, year=jdn_to_date(require_local_date(request, jdn), request.reform).year)
    parts = NightParts(request, range(jdn, jdn + 1))
    night = parts.outlines[0]
    planets = [_sighting(request, one) | _aspect(request, night, one) for one in night.planets]
    if arguments.format == "json":
        output.print_json(_record(request, parts) | {"planets": planets}, request.reform)
    elif arguments.format == "csv":
        rows = [{key: value for key, value in planet.items() if not isinstance(value, list)} for planet in planets]
        output.print_csv(rows, request.reform)
    else:
        _print_text(request, parts)


def _print_text(request: Request, parts: NightParts) -> None:
    _, night = request.language, {name: nights[0] for name, nights in parts.all.items()}
    print(f"{request.format.location(request.location)}, {plain_lines(night['heading'])[0]} ({request.place.tz})\n")
    output.print_columns([[*lines, ""][:3] for lines in plain_items(night["facts"])], left=(0, 1, 2))
    for title, name in (
        (_("What to look at"), "sights"),
        (_("Events today and tonight"), "events"),
        (_("The next two weeks"), "coming"),
    ):
        _print_list(title, night[name], plain_lines(night["remark"]) if name == "sights" else [])


def _print_list(title: str, words: Words, remarks: list[str]) -> None:
    items = plain_items(words)
    if items or remarks:
        print(f"\n{title}")
    for *heading, text in items:
        print(f"  {'  '.join(heading)}\n      {text}" if heading else f"  {text}")
    for remark in remarks:
        print(f"  {remark}")


def _spans(request: Request, spans: Iterable[Span]) -> list[Record]:
    return [{"from": moment_here(request, start_s), "until": moment_here(request, end_s)} for start_s, end_s in spans]


def _sighting(request: Request, seen: Sighting) -> Record:
    return {
        "body": seen.body,
        "visible_from": moment_here(request, seen.spans[0][0]),
        "visible_until": moment_here(request, seen.spans[-1][1]),
        "best": moment_here(request, seen.best_unix_s),
        "altitude_deg": round(seen.horizontal.altitude_deg, 2),
        "azimuth_deg": round(seen.horizontal.azimuth_deg, 2) % 360.0,
        "visible": _spans(request, seen.spans),
        "behind_skyline": _spans(request, seen.hidden),
    }


def _aspect(request: Request, night: Night, seen: Sighting) -> Record:
    magnitude, constellation = planet_aspect(seen.body, night.jdn, request.model)
    return {"magnitude": round(magnitude, 1), "constellation": constellation}


def _item(request: Request, item: Item) -> Record:
    record: Record = {"title": item.title, "description": item.description, "best": moment_here(request, item.unix_s)}
    if not item.notice:
        return {"kind": item.kind or item.page} | record | {"local": record["best"]}
    event = item.notice.event
    return {"kind": event.kind, "body": event.body, "other": event.other_name, "local": item.notice.moment} | record


def _record(request: Request, parts: NightParts) -> Record:
    night = parts.outlines[0]
    moon: Record = {"illuminated_fraction": round(night.moon_fraction, 3), "waxing": night.moon_waxing}
    sun_below = zip(("civil", "nautical", "astronomical"), night.twilights, strict=True)
    return {
        "date": jdn_to_date(night.jdn, request.reform).isoformat(),
        "sun_down": _spans(request, night.sun_down),
        **{f"after_{name}_twilight": _spans(request, spans) for name, spans in sun_below},
        "darkness": _spans(request, night.darkness),
        "darkness_s": round(total_length(night.darkness)),
        "moon": moon | {"up": _spans(request, night.moon_up)} | (_sighting(request, night.moon) if night.moon else {}),
        "behind_skyline": night.behind_skyline,
        "events": [_item(request, item) for item in parts.items[0] if item.is_event],
    }
