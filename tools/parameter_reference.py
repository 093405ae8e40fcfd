"""Writes docs/parameters.md from the input models."""

from collections.abc import Iterable

from gearmill import catalog
from gearmill.models import Inputs, Section, model_for
from gearmill.models.fields import REQUIRED, Spec
from gearmill.models.reference import default_text, description, keys

PAGE = catalog.NOTEBOOKS.parent / "docs" / "parameters.md"
INTRODUCTION = """# Parameters

`make docs` writes this page from the input models. A dot means nesting, and N is the number of a list item.
[Typing values](typing.md) tells how numbers and units may be written. A value outside its usual range draws a warning.
"""


def _table(specs: Iterable[tuple[str, Spec]]) -> str:
    rows = ["| Key | Meaning | Default | Usual |", "|---|---|---|---|"]
    for key, spec in specs:
        default = "needed" if spec.default is REQUIRED else default_text(spec)
        rows.append(f"| `{key}` | {description(spec)} | {default} | {' to '.join(spec.usual or ())} |")
    return "\n".join(rows)


def _groups(model: type[Section], prefix: str = "") -> list[str]:
    rules = {"Give exactly one of": model.one_of, "Give at most one of": model.at_most_one}
    return [
        f"{rule} {', '.join(f'`{prefix}{k}`' for k in group)}." for rule, groups in rules.items() for group in groups
    ]


def page() -> str:
    parts = [INTRODUCTION, "## Every report\n", _table(keys(Inputs)), ""]
    for report in catalog.report_names():
        model = model_for(report)
        own = [(key, spec) for key, spec in keys(model) if key.partition(".")[0] not in Inputs.model_fields]
        nested = [
            line
            for key, spec in own
            if spec.model
            for line in _groups(spec.model, f"{key}.{'N.' * (spec.form == 'list')}")
        ]
        parts += [
            f"## {report}\n",
            " ".join([model.__doc__ or "", *_groups(model), *nested]).strip() + "\n",
            _table(own),
            "",
        ]
    return "\n".join(parts)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
