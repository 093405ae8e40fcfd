"""The options of one build."""

from dataclasses import dataclass
from pathlib import Path

from gearmill import limits
from gearmill.errors import InputError, quoted
from gearmill.language import languages
from gearmill.words import word

FORMATS = ("html", "pdf", "json")


@dataclass(frozen=True)
class Settings:
    output: Path = Path("reports")
    formats: tuple[str, ...] = ("html", "pdf")
    changes: tuple[tuple[str, object], ...] = ()
    units: str | None = None
    language: str | None = None
    show_code: bool = False
    table: Path | None = None
    timeout: float = limits.NOTEBOOK_SECONDS

    def __post_init__(self) -> None:
        faults = [] if self.timeout > 0 else ["--timeout: expected a number of seconds above zero."]

        def one_of(option: str, typed: str, choices: list[str]) -> str:
            found = [choice for choice in choices if word(choice) == word(typed)]
            if not found:
                faults.append(f"{option}: {quoted(typed)} is not known. Expected one of {', '.join(choices)}.")
            return "".join(found)

        formats = {one_of("--format", name, list(FORMATS)) for name in self.formats or [""]}
        vars(self).update(
            formats=tuple(name for name in FORMATS if name in formats),
            units=self.units and one_of("--units", self.units, ["si", "us"]),
            language=self.language and one_of("--language", self.language, languages()),
        )
        if faults:
            raise InputError(*faults)

    @property
    def suffixes(self) -> tuple[str, ...]:
        """The files of one report."""
        pages = [name for name in self.formats if name != "json"]
        return (*pages, "ipynb", "json") if pages else ("json",)

    @property
    def options(self) -> dict[str, str]:
        """What the command line says of the page. It never changes how a file's numbers are read."""
        return {name: value for name in ("units", "language") if (value := getattr(self, name))}
