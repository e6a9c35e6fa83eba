"""The JSON Schemas of building and study files, drawn from the classes that read them."""

from __future__ import annotations

import json
import os
import tomllib
from pathlib import Path
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from e030ops import language
from e030ops.building.schema.file import BuildingFile
from e030ops.errors import InputError, Problem
from e030ops.files import write_atomically
from e030ops.text import Text

_DESCRIPTIONS = Path(__file__).with_suffix(".toml")
# What may be written in place of these entries.
_SHORTHANDS = {
    "Systems": {"$ref": "#/$defs/Systems/properties/x"},
    "Stiffness": {"type": ["number", "string"]},
    "StrengthFactors": {"type": "boolean"},
    "Series": {"type": "array"},
    "RecordEntry": {"type": "string"},
}


def schema(
    path: str | os.PathLike[str] | None = None, *, study: bool = False, lang: str | None = None
) -> dict[str, Any]:
    """The JSON Schema of a building file, or of a study file, described in `lang`. It is also saved to `path`."""
    if path is not None and Path(path).suffix.lower() != ".json":
        # So that a slip cannot replace a building file.
        cause = Text("A schema's name must end in .json.")
        raise InputError([Problem(cause, Text("Choose another output name."), file=str(path))])
    if study:
        from e030ops.sweeps.schema import StudyFile
    root = (StudyFile if study else BuildingFile).model_json_schema(schema_generator=_AsTyped)
    descriptions = tomllib.loads(_DESCRIPTIONS.read_text("utf-8"))
    with language.speaking(lang):
        own = language.LANGUAGES.index(language.current())
    for name, entry in {root["title"]: root, **root["$defs"]}.items():
        entry.pop("description", None)
        known = descriptions["any"] | descriptions.get(name, {})
        for key, field in entry["properties"].items():
            if "$ref" in field:
                # Draft 7 ignores whatever stands beside a reference.
                field["allOf"] = [{"$ref": field.pop("$ref")}]
            field["description"] = known[key][own]
            _offer_shorthand(field)
    root = {"$schema": "http://json-schema.org/draft-07/schema#", **root}
    if path is not None:
        write_atomically(Path(path), json.dumps(root, indent=2) + "\n")
    return root


def _offer_shorthand(field: dict[str, Any]) -> None:
    if isinstance(inner := field.get("additionalProperties"), dict):
        _offer_shorthand(inner)
    [reference] = field.get("allOf", [field])
    if shorthand := _SHORTHANDS.get(reference.get("$ref", "").rpartition("/")[2]):
        field.pop("allOf", None)
        field["anyOf"] = [{"$ref": reference.pop("$ref")}, shorthand]


class _AsTyped(GenerateJsonSchema):
    """Values as they are written in a file, in draft 7, which editors know best."""

    def function_before_schema(self, schema: Any) -> dict[str, Any]:
        """A list that is prepared before it is read also takes a lone item."""
        inner = super().function_before_schema(schema)
        if inner.get("type") != "array":
            return inner
        return {"anyOf": [inner, inner["items"]]}

    def tuple_schema(self, schema: Any) -> dict[str, Any]:
        """Every fixed tuple is a pair of like values."""
        inner = super().tuple_schema(schema)
        if "prefixItems" in inner:
            inner["items"] = inner.pop("prefixItems")[0]
        return inner

    def dict_schema(self, schema: Any) -> dict[str, Any]:
        inner = super().dict_schema(schema)
        if names := inner.pop("propertyNames", {}).get("enum"):
            inner["properties"] = dict.fromkeys(map(str, names), inner["additionalProperties"])
            inner["additionalProperties"] = False
        return inner

    def default_schema(self, schema: Any) -> dict[str, Any]:
        """An editor would insert a default as it stands, and those of quantities are in internal units."""
        inner = self.generate_inner(schema["schema"])
        return {**inner, "default": schema["default"]} if isinstance(schema.get("default"), str | int) else inner

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False
