"""The colour of the sky by the Sun's altitude. The style sheet has the colours; here they are only mixed."""

from dayarc_site.drawing.plot import Point

# Each tint lies over those before it, and fades in while the Sun climbs between these altitudes.
_TINTS = (("sky-dusk", -18.0, -7.0), ("sky-twilight", -8.0, -1.0), ("sky-day", -2.0, 6.0))
# The glow over the Sun comes and goes between these altitudes.
_GLOW_DEG = (-15.0, -4.0, 1.0, 12.0)


def _share(value: float, none: float, whole: float) -> float:
    return min(max((value - none) / (whole - none), 0.0), 1.0)


def sky_fill(sun_altitude_deg: float, shape: str) -> str:
    """`shape` is an element's name and geometry, such as `circle r="9"`."""
    shares = [(css, _share(sun_altitude_deg, low, high)) for css, low, high in _TINTS]
    layers: list[str] = []
    for css, share in (("sky-night", 1.0), *shares):
        if share == 1.0:
            layers = [f'<{shape} class="{css}"/>']
        elif share:
            layers.append(f'<{shape} class="{css}" opacity="{share:.2f}"/>')
    return "".join(layers)


def horizon_backdrop(name: str, sun_altitude_deg: float, sun: Point, size: tuple[int, int], scale: float) -> str:
    """The sky, paler towards the horizon and glowing over a low Sun. `name` begins the ids of its gradients."""
    whole = 'rect width="{}" height="{}"'.format(*size)
    haze = 0.13 + 0.5 * _share(sun_altitude_deg, -16.0, 0.0)
    backdrop = (
        f'<linearGradient id="{name}" class="haze" x2="0" y2="1"><stop offset=".15" stop-opacity="0"/>'
        f'<stop offset=".6" stop-opacity="{0.3 * haze:.2f}"/><stop offset=".9" stop-opacity="{haze:.2f}"/>'
        f'</linearGradient>{sky_fill(sun_altitude_deg, whole)}<{whole} fill="url(#{name})"/>'
    )
    glow = _share(sun_altitude_deg, *_GLOW_DEG[:2]) - _share(sun_altitude_deg, *_GLOW_DEG[2:])
    (x, y), half_width, half_height = sun, 0.8 * scale, 0.25 * scale
    if not (glow and -half_width < x < size[0] + half_width and -half_height < y < size[1] + half_height):
        return backdrop
    return (
        f'{backdrop}<radialGradient id="{name}g" class="afterglow"><stop stop-opacity="{glow:.2f}"/>'
        f'<stop offset=".4" stop-opacity="{0.6 * glow:.2f}"/><stop offset="1" stop-opacity="0"/></radialGradient>'
        f'<ellipse cx="{x:.0f}" cy="{y:.0f}" rx="{half_width:.0f}" ry="{half_height:.0f}" fill="url(#{name}g)"/>'
    )
