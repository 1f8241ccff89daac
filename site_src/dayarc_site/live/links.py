"""The links of a page that live mode shows."""

from dataclasses import dataclass, replace

from dayarc_site.model.links import Links
from dayarc_site.model.site import Location


@dataclass(frozen=True)
class LiveLinks(Links):
    page_id: str = ""
    named_clock: str = ""
    """12 or 24 once the visitor has chosen. Until then links name none, and each browser follows its own habit."""

    def with_named_clock(self, settings: dict[str, str]) -> dict[str, str]:
        others = {key: text for key, text in settings.items() if key != "clock"}
        return others | {"clock": self.named_clock} if self.named_clock else others

    def _state(self, page_id: str, year: int, location: Location | None) -> dict[str, str]:
        return self.with_named_clock(super()._state(page_id, year, location))

    def page(
        self,
        page_id: str,
        *,
        year: int | None = None,
        language: str = "",
        location: Location | None = None,
        part: int | None = None,
    ) -> str:
        """The same page in another year keeps what its form holds."""
        if page_id != self.page_id or year is None or location:
            return super().page(page_id, year=year, language=language, location=location, part=part)
        return replace(self, request=replace(self.request, year=year)).live(
            page_id, self.request.typed, language=language
        )
