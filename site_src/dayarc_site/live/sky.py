"""Tonight's sky, facing the azimuth `facing`: at `unix_s`, or at the `time` of the night `date`, which may be "now"."""

from dayarc_site.live.call import Call
from dayarc_site.pages.common.local_nights import moment_here
from dayarc_site.pages.night_sky.tonight_sky import instant_at_clock_s, sky_view
from dayarc_site.reading.dates import parse_clock_s


def answer(call: Call) -> dict[str, object]:
    (_page, request, _links), message = call.open(), call.message
    if "date" in message:
        unix_s = instant_at_clock_s(request, message["date"], parse_clock_s(message["time"]))
    else:
        unix_s = message.get("unix_s", message["now"])
    return sky_view(request, moment_here(request, unix_s), message["facing"])._asdict() | {"moment": unix_s}
