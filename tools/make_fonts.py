"""Copy the site's typefaces, with their licences, from their Fontsource packages. Needs `fonttools[woff]`."""

from io import BytesIO

from fontTools.subset import Options, Subsetter  # type: ignore[import-not-found, import-untyped, unused-ignore]
from fontTools.ttLib import TTFont  # type: ignore[import-not-found, import-untyped, unused-ignore]

from dayarc_site.supplies.folders import STATIC
from dayarc_site.supplies.npm import Package

FACES = {
    Package(
        "@fontsource/source-serif-4",
        "5.3.1",
        "sha512-cWcTCXjYYrgF9A67fThVir1VSc0lPEYmwQ6jA4pPt01s2MSCi/maINUcZoCzaqnU8fyUReDO97eGcBUkHgOeug==",
    ): ("latin-400-normal", "latin-400-italic", "latin-600-normal"),
    Package(
        "@fontsource/eb-garamond",
        "5.3.0",
        "sha512-VplwHpB8FLuzl+4G5LDci1b3Z4SghiuXH8XEgaxjnOb5aue5mEt1njmDKeO6iyLeGa73LffU7PC7hzncLRx0ZA==",
    ): ("latin-500-normal",),
}

MATHEMATICS = Package(
    "@fontsource/stix-two-math",
    "5.3.0",
    "sha512-negoeozw6VSXjZMozwKRSm/dhCQT62csZcuea9I8KYqPaZq/8KbbBBrA02ZHF7AyuR5mVML/p+q0bwFuSIf2GQ==",
)
# Browsers draw a variable with Unicode's mathematical italics: Latin, then Greek with its variants.
_ITALICS = (*range(0x1D434, 0x1D468), ord("ℎ"), *range(0x1D6FC, 0x1D715), 0x1D717, 0x1D71B)
_SIGNS = "\xa0\u202f°±·×ÄÖÜäöüßΓΔΘΛΠΣΦΨΩ–’…′″→←⇒−∓√∛∝≈≠≤≥⌊⌋"


def mathematics_font() -> bytes:
    """What formulas use of it. Phones have no font that can stretch a root or a bracket."""
    font = TTFont(BytesIO(MATHEMATICS.files()["files/stix-two-math-latin-400-normal.woff2"]), recalcTimestamp=False)
    subsetter = Subsetter(Options(layout_features=["kern"], hinting=False))
    subsetter.populate(unicodes=[*range(0x20, 0x7F), *map(ord, _SIGNS), *_ITALICS])
    subsetter.subset(font)
    font.save(saved := BytesIO())
    return saved.getvalue()


def with_true_apostrophe(face: bytes) -> bytes:
    """Messages are written with ', which is conspicuous at the size of a heading."""
    font = TTFont(BytesIO(face), recalcTimestamp=False)
    for table in font["cmap"].tables:
        table.cmap[ord("'")] = table.cmap[ord("’")]
    font.save(saved := BytesIO())
    return saved.getvalue()


if __name__ == "__main__":
    (STATIC / "fonts" / "stix-two-math-LICENSE.txt").write_bytes(MATHEMATICS.files()["LICENSE"])
    (STATIC / "fonts" / "stix-two-math-formulas.woff2").write_bytes(mathematics_font())
    for package, faces in FACES.items():
        files, family = package.files(), package.name.partition("/")[2]
        (STATIC / "fonts" / f"{family}-LICENSE.txt").write_bytes(files["LICENSE"])
        for face in faces:
            name = f"{family}-{face}.woff2"
            font = files[f"files/{name}"]
            (STATIC / "fonts" / name).write_bytes(with_true_apostrophe(font) if family == "eb-garamond" else font)
