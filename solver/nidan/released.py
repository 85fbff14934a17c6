"""Module paths that a release named, and that keep working although their code lives elsewhere."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

HOMES = {
    "nidan.review.closest": "nidan.conflicts.closest",
    "nidan.review.conflicts": "nidan.conflicts.check",
    "nidan.search.repair": "nidan.editing.repair",
    "nidan.ward.file": "nidan.storage.ward_file",
}


class _Forwarder:
    """A module at the old path would make a lower layer import a higher one."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in HOMES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        home = import_module(HOMES[module.__name__])
        vars(module).update({name: value for name, value in vars(home).items() if not name.startswith("_")})


def keep_paths() -> None:
    sys.meta_path.append(_Forwarder())
