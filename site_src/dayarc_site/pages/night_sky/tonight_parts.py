"""The parts of the Tonight page, for each of a run of nights."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

from markupsafe import Markup

from dayarc.calendars.civil import jdn_to_date
from dayarc.events.showpieces import showpieces
from dayarc.events.tonight import Night, evening_to_morning
from dayarc.numeric.spans import Span, overlap, total_length
from dayarc_site.drawing.phrases import Words, fill, joined, literal, numeral, pattern
from dayarc_site.model.request import Request
from dayarc_site.pages.common.event_outlooks import Watcher
from dayarc_site.pages.common.local_nights import night_outlines, nights_on
from dayarc_site.pages.common.night_items import Item, by_night, coming_lists, event_items, in_brief
from dayarc_site.pages.common.night_timeline import Timeline, night_headings
from dayarc_site.pages.night_sky.tonight_pictures import night_pictures
from dayarc_site.pages.night_sky.tonight_sights import Sights
from dayarc_site.pages.night_sky.tonight_sources import further_items, item_links
from dayarc_site.text.formats import DASH
from dayarc_site.text.names import BODY_NAMES

# An event worth this much is also told at the top of the page.
_HEADLINE_WORTH = 7.0
_SHORTEST_S = 120.0
_SPAN = f"{{0}}{DASH}{{1}}"
_MINUTES = [f"{minute:02}" for minute in range(60)]
_NOTE, _END = "</span> <small>", "</small></dd></div>"
_DURATION = f"{_NOTE}{{0}} h {{1}} min{_END}"


@lru_cache(maxsize=8)
def _iso_dates(jdns: range, reform: int) -> list[Words]:
    return [[jdn_to_date(jdn, reform).isoformat()] for jdn in jdns]


class NightParts:
    """Every list has one entry a night."""

    def __init__(self, request: Request, jdns: range) -> None:
        _ = self._language = request.language
        self._request, self._nights = request, nights_on(request, jdns)
        self._link = item_links(request)
        self.outlines = night_outlines(request, jdns)
        found = [*event_items(request, jdns), *further_items(request, self._nights, self.outlines)]
        self.items = by_night(found, self.outlines)
        self._sights = Sights(request, self._nights.days)
        labels = (_("Sunset and sunrise"), _("Stars visible"), _("Moon up"), _("Darkness"))
        sun, stars, moon, dark = (f'<div><dt>{literal(label)}</dt><dd><span class="value">' for label in labels)
        # What always stands together is one word.
        self._labels = sun, _NOTE + _END + stars, _NOTE + _("Sun below −12°") + _END + moon, _END + dark
        self._instead_of_times = (
            *(_("all night"), _.pgettext("in this night", "none"), _("Polar night"), _("Midnight sun")),
            *(_("too bright"), _("not tonight")),
        )
        self._from, self._until = _("from {time}", time="{0}"), _("until {time}", time="{0}")
        self._lit = [
            _NOTE + pattern(wording.format(percent="{0}"))
            for wording in (_("{percent}% lit, waning"), _("{percent}% lit, waxing"))
        ]

    @cached_property
    def all(self) -> dict[str, list[Words]]:
        timeline, nights = Timeline(self._request, self._nights.days), self.outlines
        events = [[item for item in items if item.is_event] for items in self.items[: len(nights)]]
        return {
            "date": _iso_dates(self._nights.jdns, self._request.reform),
            "heading": night_headings(self._request, self._nights.jdns),
            "headline": [
                [word for item in items if item.worth >= _HEADLINE_WORTH for word in self._headline(item)]
                for items in events
            ],
            "picture": night_pictures(self._request, self._nights, nights, self.items),
            "timeline": list(map(timeline.words, nights)),
            "facts": list(map(self.facts, nights)),
            "sights": list(map(joined, self.sights)),
            "remark": list(map(self.remark, nights)),
            "events": [joined(map(self.event, items)) if items else [] for items in events],
            "coming": coming_lists(self._request, self.items),
        }

    @property
    def first_night(self) -> dict[str, Markup]:
        return {name: fill(nights[0]) for name, nights in self.all.items()}

    @cached_property
    def sights(self) -> list[list[Words]]:
        return list(map(self._sights.ranked, self.outlines, showpieces(self._nights.days, self.outlines), self.items))

    def _spans(self, spans: Sequence[Span], whole: Span, always: str, never: str) -> Words:
        """An end at the edge of `whole` is no event, and is not named."""
        clock = self._sights.clock
        words: Words = []
        for start_s, end_s in spans:
            if words:
                words.append("\n")
            if start_s > whole[0] and end_s < whole[1]:
                words += (_SPAN, clock(start_s), clock(end_s))
            elif start_s > whole[0]:
                words += (self._from, clock(start_s))
            else:
                words += (self._until, clock(end_s)) if end_s < whole[1] else (always,)
        return words or [never]

    def facts(self, night: Night) -> Words:
        whole = night.bounds
        sun, stars, moon, darkness = self._labels
        all_night, never, polar_night, midnight_sun, too_bright, not_tonight = self._instead_of_times
        watch = (night.sun_down[0][0], night.sun_down[-1][1]) if night.sun_down else evening_to_morning(whole)
        moon_up = [span for span in overlap(night.moon_up, [watch]) if span[1] - span[0] >= _SHORTEST_S]
        hours, minutes = divmod(round(total_length(night.darkness) / 60.0), 60)
        return [
            sun,
            *self._spans(night.sun_down, whole, polar_night, midnight_sun),
            stars,
            *self._spans(night.twilights[1], whole, all_night, too_bright),
            moon,
            *self._spans(moon_up, watch, all_night, not_tonight),
            self._lit[night.moon_waxing],
            numeral(round(100 * night.moon_fraction)),
            darkness,
            *self._spans(night.darkness, whole, all_night, never),
            *((_DURATION, numeral(hours), _MINUTES[minutes]) if night.darkness else (_NOTE, _END)),
        ]

    def remark(self, night: Night) -> Words:
        """Why something is missing from the list."""
        _, words = self._language, []
        if not night.sun_down:
            words.append(_("The Sun does not set, so no planet or star can be seen."))
        elif not night.planets and not night.behind_skyline:
            words.append(_("No planet can be seen on this night."))
        if night.behind_skyline:
            names = ", ".join(_(BODY_NAMES[body]) for body in night.behind_skyline)
            words += (" ", literal(_("Behind the skyline all night: {bodies}.", bodies=names)))
        return words

    def event(self, item: Item) -> Words:
        formats, notice = self._request.format, item.notice
        if not notice:
            time = ["{0}", self._sights.clock(item.unix_s)]
        elif notice.moment.jdn == self._nights.days.moment(item.unix_s).jdn:
            time = ["{0}", formats.clock(notice.moment, False)]
        else:
            time = [
                "{0}, {1}",
                formats.day_and_month(notice.moment.jdn, short=True),
                formats.clock(notice.moment, False),
            ]
        return [
            "<li><time>",
            *time,
            "</time><h3>{0}</h3><p>",
            literal(item.title),
            *item.words,
            *self._link(item),
            "</p></li>",
        ]

    def _headline(self, item: Item) -> Words:
        brief = in_brief(Watcher(self._request), item, self._request.skyline)
        warning = [" ", literal(item.notice.warning)] if item.notice and item.notice.warning else []
        return ["<p><b>{0}.</b> ", literal(item.title), *brief, *warning, "</p>"]
