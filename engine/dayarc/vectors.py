"""Three-vectors and rotations as plain tuples, which are the fastest without numpy."""

from math import atan2, cos, hypot, sin, tau

Vector = tuple[float, float, float]
Matrix = tuple[Vector, Vector, Vector]


def add(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


def subtract(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def scale(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


def add_scaled(a: Vector, b: Vector, factor: float) -> Vector:
    return a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def length(a: Vector) -> float:
    return hypot(*a)


def unit(a: Vector) -> Vector:
    return scale(a, 1.0 / hypot(*a))


def angle_between_rad(a: Vector, b: Vector) -> float:
    (ax, ay, az), (bx, by, bz) = a, b
    return atan2(hypot(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx), ax * bx + ay * by + az * bz)


def to_spherical(a: Vector) -> tuple[float, float, float]:
    """Longitude (0 to 2π) and latitude in radians, and the length."""
    x, y, z = a
    return atan2(y, x) % tau, atan2(z, hypot(x, y)), hypot(x, y, z)


def from_spherical(lon_rad: float, lat_rad: float, radius: float = 1.0) -> Vector:
    across = radius * cos(lat_rad)
    return across * cos(lon_rad), across * sin(lon_rad), radius * sin(lat_rad)


def rotate(matrix: Matrix, a: Vector) -> Vector:
    x, y, z = a
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = matrix
    return xx * x + xy * y + xz * z, yx * x + yy * y + yz * z, zx * x + zy * y + zz * z


def transpose(matrix: Matrix) -> Matrix:
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = matrix
    return (xx, yx, zx), (xy, yy, zy), (xz, yz, zz)


IDENTITY: Matrix = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


def turn_about_x(angle_rad: float, matrix: Matrix = IDENTITY) -> Matrix:
    """`matrix`, followed by turning the axes anticlockwise about x."""
    x, y, z = matrix
    return (x, *_turn_pair(angle_rad, y, z))


def turn_about_z(angle_rad: float, matrix: Matrix = IDENTITY) -> Matrix:
    """`matrix`, followed by turning the axes anticlockwise about z."""
    x, y, z = matrix
    return (*_turn_pair(angle_rad, x, y), z)


def _turn_pair(angle_rad: float, a: Vector, b: Vector) -> tuple[Vector, Vector]:
    c, s = cos(angle_rad), sin(angle_rad)
    (a0, a1, a2), (b0, b1, b2) = a, b
    return (c * a0 + s * b0, c * a1 + s * b1, c * a2 + s * b2), (c * b0 - s * a0, c * b1 - s * a1, c * b2 - s * a2)
