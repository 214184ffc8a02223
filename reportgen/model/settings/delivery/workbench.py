"""Who may do what in the workbench, and how a team reaches it."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from reportgen.model.settings.base import Settings
from reportgen.model.settings.values import Number, OneOrMore

Role = Literal["edit", "approve", "send"]


def _address(value: str) -> str:
    match = re.fullmatch(r"(https?)://([a-z0-9.-]+)(:\d{1,5})?/?", value.strip().lower())
    if not match:
        raise ValueError(f"found '{value}'. Write what people open, without a path, like https://funds.example.org.")
    usual = ":443" if match[1] == "https" else ":80"
    return f"{match[1]}://{match[2]}{'' if match[3] in (None, usual) else match[3]}"


class Roles(Settings):
    """Login names; `*` is everybody. A role that is left out is nobody's."""

    edit: OneOrMore[str] = ()
    approve: OneOrMore[str] = ()
    send: OneOrMore[str] = ()


class WorkbenchSettings(Settings):
    proxy: Annotated[str, AfterValidator(_address)] | None = None  # the address of the house's login proxy
    roles: Roles | None = None
    four_eyes: bool = False  # nobody approves a text that they wrote
    max_megabytes: Annotated[Number, Field(gt=0, le=500)] = 50  # of one upload

    def allows(self, user: str, role: Role) -> bool:
        names: tuple[str, ...] = getattr(self.roles, role) if self.roles else ("*",)
        return "*" in names or user.casefold() in map(str.casefold, names)


class HouseWorkbench(Settings):
    workbench: WorkbenchSettings = WorkbenchSettings()
