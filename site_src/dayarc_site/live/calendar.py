"""A calendar file with what the visitor has chosen, for the year in view or for the next twelve months."""

from dataclasses import replace

from dayarc.calendars.civil import jdn_to_date, month_start_jdn
from dayarc.errors import InputError
from dayarc.time.zones import Moment
from dayarc_site.live.call import Call
from dayarc_site.live.download import place_name, saved
from dayarc_site.model.request import Request
from dayarc_site.model.view import Entry
from dayarc_site.pages.common.local_nights import moment_here
from dayarc_site.pages.registry import find_page
from dayarc_site.render.files import calendar_file
from dayarc_site.text.calendar_topics import Topic, topics_of

# With more topics than this, their titles make too long a name for a calendar.
_MOST_NAMED = 2


def answer(call: Call) -> dict[str, object]:
    """The message lists the ids of the `topics`; its `span` is `year` or `ahead`."""
    _page, request, _links = call.open()
    _ = request.language
    topics = [topic for topic in topics_of(request.location) if topic.id in call.message["topics"]]
    if not topics:
        raise InputError("Choose at least one item for the calendar.")
    is_ahead = call.message["span"] == "ahead"
    jdns = _twelve_months(request, call.message["now"]) if is_ahead else request.jdns
    entries = _entries(request, topics, jdns)
    if not any(entries.values()):
        raise InputError("None of these events occurs here in that period; choose more.")
    is_named = len(topics) <= _MOST_NAMED
    title = ", ".join(_(topic.title) for topic in topics) if is_named else request.site.title
    start = jdn_to_date(jdns.start, request.reform).isoformat() if is_ahead else request.year
    stem = "-".join(topic.id for topic in topics) if is_named else "sky"
    return saved(f"{place_name(request)}-{start}-{stem}.ics", calendar_file(title, request, request.location, entries))


def _twelve_months(request: Request, now_unix_s: float) -> range:
    """From today at the place to the day before the same date next year."""
    today = moment_here(request, now_unix_s).jdn
    date = jdn_to_date(today, request.reform)
    return range(today, month_start_jdn(date.year + 1, date.month, request.reform) + date.day - 1)


def _entries(request: Request, topics: list[Topic], jdns: range) -> dict[str, list[Entry]]:
    by_page: dict[str, list[Entry]] = {topic.page_id: [] for topic in topics}
    for year in sorted({jdn_to_date(jdn, request.reform).year for jdn in (jdns[0], jdns[-1])}):
        for page_id, chosen in by_page.items():
            page = find_page(page_id)
            offered = page.view(page.with_form(replace(request, year=year, typed={}))).entries
            chosen += [
                entry
                for topic in topics
                if topic.page_id == page_id
                for entry in topic.entries(offered)
                if (entry.when.jdn if isinstance(entry.when, Moment) else entry.when) in jdns
            ]
    return by_page
