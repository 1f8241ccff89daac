"""The dip of the horizon, and how high a distant peak appears."""

from dataclasses import replace
from math import copysign, hypot, sqrt
from typing import NamedTuple

from dayarc.earth.horizon import MEAN_RADIUS_M, REFRACTION_COEFFICIENT, dip_deg, horizon_km, optical_radius_m
from dayarc.earth.peaks import FARTHEST_KM, Profile, peak_profile, sight_peak
from dayarc.earth.place import Place
from dayarc.errors import InputError
from dayarc_site.forms.field import Answers
from dayarc_site.forms.form import Field
from dayarc_site.forms.place_fields import (
    local_text,
    place_field,
    position_field,
    position_text,
    read_elevation_m,
    read_place,
    visitors_place,
)
from dayarc_site.model.request import Request
from dayarc_site.model.view import Column, Fact, Figure, Step, Table, View
from dayarc_site.pages.common.lessons import Exercise, Lesson, handbook
from dayarc_site.pages.workshop.earth.earth_fields import course_error_deg, position_error_field, read_position_error_m
from dayarc_site.pages.workshop.earth.earth_figures import peak_sketch
from dayarc_site.text.cells import number_cell
from dayarc_site.text.language import N_
from dayarc_site.text.quantities import (
    around_text,
    error_text,
    km_text,
    length_error_text,
    metres_text,
    small_angle_text,
)
from dayarc_site.text.tables import plain_table

_PLACES, _DISTANCE = ("given", ("places",)), ("given", ("distance",))
_HEIGHTS_M = (2, 10, 30, 100, 300, 1000, 3000, 10_000)

LESSON = Lesson(
    formula="cos κ = R / (R + H)\nu ≈ √(2 R H)",
    why=N_(
        "The line of sight to the horizon is a tangent to the Earth, so it meets the radius there at a right "
        "angle. The hypotenuse of this right triangle is R + H, and its angle at the Earth's centre equals "
        "the dip κ. Pythagoras' theorem gives the distance u, since H² is negligible beside 2 R H."
    ),
    exercise=Exercise(
        question=N_(
            "You stand 1014 m above the sea. Without refraction and with R = 6371 km, what is the dip of the "
            "horizon, and how far away is it?"
        ),
        answer=N_(
            "The dip is 1.02° and the horizon is 113.7 km away. Normal refraction adds about 8 % to the distance."
        ),
        typed={"refraction": "0"},
        results={"dip_deg": "1.02", "horizon_km": "113.7"},
    ),
    sources=[handbook("4.2")],
)


class _Scene(NamedTuple):
    """The arguments of `peak_profile`."""

    eye_m: float
    peak_m: float
    distance_km: float
    coefficient: float


def _example_peak(place: Place) -> str:
    """As far from the visitor as the Eiger is from the example's observer, towards the equator."""
    return position_text(Place(round(place.lat_deg - copysign(0.77, place.lat_deg), 2), round(place.lon_deg, 2)))


def fields(request: Request) -> list[Field]:
    _ = request.language
    given = {"places": _("two places"), "distance": _("a distance")}
    here = visitors_place(request)
    observer = place_field(request, "observer", _("Observer"), "47°20′09.1″N 7°47′33.3″E")
    peak = position_field(request, "peak", _("Peak"), "46°34′39.0″N 8°00′19.6″E")
    # A place without an elevation has 0, which would put the eye into the sea.
    eye = f"{here.elevation_m:.0f}" if here and here.elevation_m > 0.0 else None

    def own_eye(answers: Answers) -> str | None:
        return None if answers.is_given("observer") else eye

    return [
        Field("given", _("Given"), "places", "choice", given),
        observer._replace(only_if=_PLACES, goes_with=("peak",), instead=observer.local),
        peak._replace(
            only_if=_PLACES, local=local_text(request, _example_peak), goes_with=("observer",), instead=peak.default
        ),
        Field("distance_km", _("Distance in km"), "85.9", only_if=_DISTANCE),
        Field(
            "eye_m",
            _("Elevation of the observer in m"),
            "1014",
            hint=_("All elevations are above sea level."),
            local=eye,
            goes_with=("observer", "peak", "distance_km"),
            instead=own_eye,
        ),
        Field("peak_m", _("Elevation of the peak in m"), "4020", goes_with=("peak", "distance_km")),
        Field("land_m", _("Elevation in between, in m"), "0", hint=_("A plain, a lake or the sea.")),
        Field(
            "refraction", _("Refraction coefficient k"), str(REFRACTION_COEFFICIENT), hint=_("0 means no refraction.")
        ),
        Field("refraction_error", _("Uncertainty of k"), "0.05"),
        Field("height_error_m", _("Uncertainty of a height in m"), "2"),
        position_error_field(_, "10"),
    ]


def view(request: Request) -> View:
    _, formats, form = request.language, request.format, request.form
    is_by_places = form.choice("given") == "places"
    places = [read_place(request, name) for name in ("observer", "peak") if is_by_places]
    distance_km = 0.0 if is_by_places else form.length("distance_km", "km", 0.001, FARTHEST_KM)
    eye_m, peak_m, land_m = (read_elevation_m(request, name) for name in ("eye_m", "peak_m", "land_m"))
    if min(eye_m, peak_m) < land_m:
        raise InputError(
            "The observer and the peak cannot be lower than the ground between them; check the three elevations."
        )
    coefficient, coefficient_error = form.number("refraction", -0.5, 0.6), form.number("refraction_error", 0.0, 0.25)
    position_error_m = sqrt(2.0) * read_position_error_m(request)
    sight = None
    if is_by_places:
        sight = sight_peak(replace(places[0], elevation_m=eye_m), replace(places[1], elevation_m=peak_m), coefficient)
        distance_km = sight.distance_km
    scene = _Scene(eye_m - land_m, peak_m - land_m, distance_km, coefficient)
    profile, other_air = peak_profile(*scene), scene._replace(coefficient=coefficient + coefficient_error)
    errors_deg = _altitude_errors_deg(request, scene, other_air, position_error_m)
    altitude_deg = (sight or profile).altitude_deg
    facts = [
        Fact(
            _("Altitude of the peak"),
            formats.degrees(altitude_deg, 3),
            error_text(formats, hypot(*errors_deg)),
            "altitude_deg",
            altitude_deg,
        )
    ]
    if sight:
        turn = error_text(formats, course_error_deg(request, places[0], distance_km))
        azimuth = around_text(formats, sight.azimuth_deg, 2)
        note = f"{turn}; {formats.direction(sight.azimuth_deg)}"
        facts.append(Fact(_("Azimuth"), azimuth, note, "azimuth_deg", sight.azimuth_deg))
    distance_error = length_error_text(formats, position_error_m)
    facts.append(Fact(_("Distance"), km_text(formats, distance_km, 2), distance_error, "distance_km", distance_km))
    return View(
        [*facts, *_horizon_facts(request, scene, other_air)],
        [Figure(peak_sketch(_), _("The summit is ω above the visible horizon, which is κ below the horizontal."))],
        [_heights_table(request, coefficient)],
        _steps(request, scene, profile, errors_deg),
        [_("The peak is entirely below the horizon.")] if profile.hidden_m > scene.peak_m else [],
    )


def _altitude_errors_deg(request: Request, scene: _Scene, other_air: _Scene, position_error_m: float) -> list[float]:
    """From the air, the two heights and the distance."""
    height_error_m = sqrt(2.0) * request.form.length("height_error_m", "m", 0.0, 1000.0)
    higher = scene._replace(peak_m=scene.peak_m + height_error_m)
    towards_the_middle = -1.0 if scene.distance_km > FARTHEST_KM / 2.0 else 1.0
    moved = scene._replace(distance_km=scene.distance_km + towards_the_middle * position_error_m / 1000.0)
    altitude_deg = peak_profile(*scene).altitude_deg
    return [abs(peak_profile(*changed).altitude_deg - altitude_deg) for changed in (other_air, higher, moved)]


def _horizon_facts(request: Request, scene: _Scene, other_air: _Scene) -> list[Fact]:
    _, formats = request.language, request.format
    (dip, reach_km, hidden_m), (other_dip, other_km, other_m) = (
        (
            dip_deg(one.eye_m, one.coefficient),
            horizon_km(one.eye_m, one.coefficient),
            min(one.peak_m, peak_profile(*one).hidden_m),
        )
        for one in (scene, other_air)
    )
    reach_error = length_error_text(formats, 1000.0 * abs(other_km - reach_km))
    hidden_error = length_error_text(formats, abs(other_m - hidden_m))
    return [
        Fact(_("Dip of the horizon"), formats.degrees(dip, 3), error_text(formats, dip - other_dip), "dip_deg", dip),
        Fact(_("Distance to the horizon"), km_text(formats, reach_km, 1), reach_error, "horizon_km", reach_km),
        Fact(
            _("Hidden below the horizon"),
            metres_text(formats, hidden_m),
            hidden_error if hidden_m else _("The peak is nearer than the horizon."),
            "hidden_m",
            hidden_m,
        ),
    ]


def _steps(request: Request, scene: _Scene, profile: Profile, errors_deg: list[float]) -> list[Step]:
    _, formats = request.language, request.format
    radius, optical = (
        km_text(formats, one / 1000.0, 0) for one in (MEAN_RADIUS_M, optical_radius_m(scene.coefficient))
    )
    air, heights, distance, total = (small_angle_text(formats, one, 2) for one in (*errors_deg, hypot(*errors_deg)))
    return [
        Step(
            _(
                "On a flat Earth, only the distance d and the heights of observer (H) and peak (h) above the ground "
                "would matter."
            ),
            f"arctan((h − H) / d) = {formats.degrees(profile.flat_deg, 3)}",
        ),
        Step(
            _("Refraction bends light towards the ground. The effect is the same as straight rays on a larger Earth."),
            f"R = {radius} / (1 − k) = {optical}",
        ),
        Step(
            _("The line of sight touches the ground at the horizon, at the dip κ and the distance u."),
            f"κ = arccos(R / (R + H)) = {formats.degrees(dip_deg(scene.eye_m, scene.coefficient), 4)}\n"
            f"u = R κ = {km_text(formats, horizon_km(scene.eye_m, scene.coefficient), 2)}",
        ),
        Step(
            _(
                "On either side of the horizon, the foot of the peak lies s below this line. The peak also tilts, and "
                "so loses the height t."
            ),
            f"τ = (d − u) / R = {formats.degrees(profile.beyond_deg, 4)}\n"
            f"s = R (1 − cos τ) = {metres_text(formats, profile.sink_m, 1)}\n"
            f"t = h (1 − cos τ) = {metres_text(formats, profile.tilt_loss_m, 2)}",
        ),
        Step(
            _(
                "The rest of the peak rises ω above the horizon. Subtract the dip to get its altitude on a spherical "
                "Earth."
            ),
            f"tan ω = (h − s − t) / (R tan κ + (R + h) sin τ)\nω = {formats.degrees(profile.above_horizon_deg, 4)}\n"
            f"ω − κ = {formats.degrees(profile.altitude_deg, 3)}",
        ),
        Step(
            _("The uncertainties due to refraction, the elevations and the distance add in quadrature."),
            f"√(({air})² + ({heights})² + ({distance})²) = {total}",
        ),
    ]


def _heights_table(request: Request, coefficient: float) -> Table:
    _, formats = request.language, request.format
    with_air, airless = _("With refraction"), _("Without refraction")
    columns = [Column("height_m", _("Height of eye"), "m")]
    for prefix, group in (("", with_air), ("airless_", airless)):
        columns += [
            Column(f"{prefix}dip_arcmin", _("Dip"), "′", group),
            Column(f"{prefix}horizon_km", _("Horizon"), "km", group),
        ]
    rows = []
    for height_m in _HEIGHTS_M:
        values = [one for k in (coefficient, 0.0) for one in (60.0 * dip_deg(height_m, k), horizon_km(height_m, k))]
        rows.append([number_cell(formats, height_m, 0), *(number_cell(formats, value, 1) for value in values)])
    return plain_table("horizons", _("Dip and distance of the horizon"), columns, rows)
