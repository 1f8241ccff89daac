"""The position angles of the Moon's bright limb and of the Sun's axis, and a sunspot's heliographic position."""

from math import cos, radians, sin

from markupsafe import Markup

from dayarc.methods.position_angles import Spot, heliographic, spot_offset, sun_pole
from dayarc.numeric.angles import centred_deg
from dayarc.sky.apparent import Position, position
from dayarc.sky.coordinates import Direction
from dayarc.sky.faces import Face, face
from dayarc.time.instant import Time
from dayarc.time.zones import Moment
from dayarc_site.drawing.arcs import arc_points, polar
from dayarc_site.drawing.globe import Diagram
from dayarc_site.forms.form import Field
from dayarc_site.forms.time_fields import instant_field, read_time
from dayarc_site.model.request import Request
from dayarc_site.model.view import Fact, Figure, Step, View
from dayarc_site.text.formulas import words
from dayarc_site.text.quantities import around_text, hours_text, percent

_ORIGIN, _RADIUS = (0.0, 0.0), 0.62


def disc_fields(request: Request, choice: str) -> list[Field]:
    """For the branches `moon` and `sun` of that choice."""
    _, sun = request.language, (choice, ("sun",))
    time = instant_field(request, "")
    return [
        time._replace(hint=f"{time.hint} {_('Left empty, it is now.')}", only_if=(choice, ("moon", "sun"))),
        Field("spot_distance", _("Sunspot: distance from the centre in ′"), hint=_("Optional."), only_if=sun),
        Field("spot_angle", _("Sunspot: position angle"), only_if=sun),
    ]


def disc_view(request: Request, body: str) -> View:
    _, model = request.language, request.model
    if request.form.text("time"):
        time = read_time(request)
    else:
        time = Time.from_tt_days(0.0) if request.now_unix_s is None else Time.from_unix_s(request.now_unix_s // 60 * 60)
    sun = position("sun", time, None, model.ephemeris)
    moment = Moment(round(time.unix_s), 0)
    when = f"{request.format.date(moment.jdn)}, {request.format.clock(moment)} UT"
    return (
        _axis_view(request, sun, when)
        if body == "sun"
        else _limb_view(request, position("moon", time, None, model.ephemeris), sun, when)
    )


def _direction_line(request: Request, name: str, index: str, direction: Direction) -> str:
    ra, dec = hours_text(request.format, direction.lon_deg, 1), request.format.dms(direction.lat_deg)
    return f"{words(name)}: α{index} = {ra}; δ{index} = {dec}"


def _angle_step(request: Request, text: str, start: Direction, end: Direction, result: str) -> Step:
    apart = request.format.degrees(centred_deg(end.lon_deg - start.lon_deg), 3)
    rule = "atan2(cos δ₂ sin Δα; cos δ₁ sin δ₂ − sin δ₁ cos δ₂ cos Δα)"
    return Step(text, f"Δα = α₂ − α₁ = {apart}\nP = {rule} = {result}")


def _limb_view(request: Request, moon: Position, sun: Position, when: str) -> View:
    _, formats, limb_deg = request.language, request.format, face(moon).bright_limb_angle_deg
    at_moon, at_sun = (Direction(one.ra_deg, one.dec_deg) for one in (moon, sun))
    limb, fraction = around_text(formats, limb_deg, 1), moon.illuminated_fraction
    cusps = " · ".join(around_text(formats, limb_deg + side, 1) for side in (-90.0, 90.0))
    phase = _("waxing") if (moon.ecliptic_deg[0] - sun.ecliptic_deg[0]) % 360.0 < 180.0 else _("waning")
    return View(
        [
            Fact(_("Position angle of the bright limb"), limb, when, "bright_limb_angle_deg", limb_deg),
            Fact(_("The cusps"), cusps),
            Fact(_("Illuminated"), f"{percent(formats, fraction)} %", phase, "illuminated_fraction", fraction),
        ],
        [Figure(_moon_chart(request, limb_deg, fraction), _("From the Earth's centre; north is up and east is left."))],
        steps=[
            Step(
                _("The middle of the bright limb points at the Sun, so take the positions of both."),
                f"{_direction_line(request, _('Moon'), '₁', at_moon)}\n"
                f"{_direction_line(request, _('Sun'), '₂', at_sun)}",
            ),
            _angle_step(request, _("Find the position angle of the Sun from the Moon."), at_moon, at_sun, limb),
            Step(
                _("The cusps lie 90° to either side. The phase angle i gives the illuminated fraction."),
                f"i = {formats.degrees(moon.phase_angle_deg, 2)}; k = (1 + cos i) / 2 = {formats.number(fraction, 3)}",
            ),
        ],
    )


def _axis_view(request: Request, sun: Position, when: str) -> View:
    _, form, formats, disc = request.language, request.form, request.format, face(sun)
    at_sun, pole, spot = Direction(sun.ra_deg, sun.dec_deg), sun_pole(sun), None
    axis, tilt = (formats.degrees(one, 2, signed=True) for one in (disc.axis_angle_deg, disc.central_lat_deg))
    facts = [
        Fact(_("Position angle of the axis"), axis, when, "axis_angle_deg", disc.axis_angle_deg),
        Fact(_("Latitude of the centre, B₀"), tilt, "", "central_lat_deg", disc.central_lat_deg),
    ]
    steps = [
        Step(
            _("The Sun's axis points at a fixed spot in Draco, so take that and the Sun's position."),
            f"{_direction_line(request, _('Sun'), '₁', at_sun)}\n{_direction_line(request, _('pole'), '₂', pole)}",
        ),
        _angle_step(request, _("Find the position angle of that pole from the Sun."), at_sun, pole, axis),
        Step(
            _("If the pole is more than 90° from the Sun in the sky, it leans towards us."),
            f"B₀ = ψ − 90° = {tilt}",
        ),
    ]
    if form.text("spot_distance") or form.text("spot_angle"):
        distance_deg, radius_deg = form.angle("spot_distance", "arcmin", 0.0, 60.0) / 60.0, sun.diameter_arcsec / 7200.0
        spot = heliographic(disc, radius_deg, distance_deg, form.angle_deg("spot_angle"))
        lat, lon = (formats.degrees(one, 1, signed=True) for one in spot)
        facts += [
            Fact(_("Latitude of the spot"), lat, "", "spot_lat_deg", spot.lat_deg),
            Fact(_("West of the central meridian"), lon, "", "spot_from_meridian_deg", spot.from_meridian_deg),
        ]
        steps.append(
            Step(
                _(
                    "The spot at the distance r and position angle θ lies the arc ρ from the centre of a disc of "
                    "radius s."
                ),
                f"s = {formats.number(60.0 * radius_deg, 2)}′; ρ = arcsin(r / s) − r\n"
                f"sin B = sin B₀ cos ρ + cos B₀ sin ρ cos(P − θ); B = {lat}\n"
                f"sin ΔL = sin ρ sin(P − θ) / cos B; ΔL = {lon}",
            )
        )
    caption = _(
        "North is up and east is left; an inverting telescope turns this by 180°. Spots move from east to west."
    )
    return View(facts, [Figure(_sun_chart(request, disc, spot), caption)], steps=steps)


def _disc(request: Request, title: str, angle_deg: float, label: str, css: str) -> Diagram:
    """With the compass, and the position angle from north."""
    diagram = Diagram(title)
    diagram.area(arc_points(_ORIGIN, _RADIUS), css)
    for compass_deg in range(0, 360, 90):
        diagram.line([polar(_ORIGIN, reach, 90.0 + compass_deg) for reach in (_RADIUS, 0.88)], "grid")
        diagram.name(
            polar(_ORIGIN, 0.94, 90.0 + compass_deg), request.format.compass(compass_deg), "tick", beside=False
        )
    diagram.line(arc_points(_ORIGIN, 0.72, 90.0, 90.0 + angle_deg), "blue bold")
    diagram.line([polar(_ORIGIN, reach, 90.0 + angle_deg) for reach in (_RADIUS, 0.86)], "bold")
    diagram.name(polar(_ORIGIN, 0.81, 90.0 + angle_deg / 2.0), label, "blue", beside=False)
    return diagram


def _moon_chart(request: Request, limb_deg: float, fraction: float) -> Markup:
    _ = request.language
    diagram = _disc(request, _("The Moon and the position angle of its bright limb"), limb_deg, "P", "night")
    sunward = complex(-sin(radians(limb_deg)), cos(radians(limb_deg)))
    half = arc_points(_ORIGIN, _RADIUS, -90.0, 90.0)
    lit = [complex(x, y) for x, y in half] + [complex((1.0 - 2.0 * fraction) * x, y) for x, y in half[::-1]]
    diagram.area([((one * sunward).real, (one * sunward).imag) for one in lit], "wash")
    diagram.line(arc_points(_ORIGIN, _RADIUS), "thin")
    diagram.line([polar(_ORIGIN, 0.7, limb_deg + side) for side in (0.0, 180.0)], "sun dashed")
    return diagram.svg()


def _sun_chart(request: Request, disc: Face, spot: Spot | None) -> Markup:
    _ = request.language
    diagram = _disc(request, _("The Sun with its axis and its equator"), disc.axis_angle_deg, "P", "wash")

    def flat(one: Spot) -> tuple[float, float] | None:
        found = spot_offset(disc, one)
        return found and (-_RADIUS * found[0], _RADIUS * found[1])

    diagram.line(arc_points(_ORIGIN, _RADIUS), "sun")
    diagram.line([polar(_ORIGIN, _RADIUS, disc.axis_angle_deg + side) for side in (90.0, 270.0)], "thin dashed")
    diagram.curve((flat(Spot(0.0, lon_deg)) for lon_deg in range(-120, 121, 3)), "thin")
    if spot:
        diagram.curve((flat(Spot(spot.lat_deg, lon_deg)) for lon_deg in range(-180, 181, 3)), "blue dotted")
        if at := flat(spot):
            diagram.spot(at, _("sunspot"), "", 4.5)
    return diagram.svg()
