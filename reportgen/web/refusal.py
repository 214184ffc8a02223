"""A request that is turned down."""


class Refusal(Exception):
    """`why` names a text under `web.refused.`, so that the user reads it in their language."""

    def __init__(self, status: int, why: str, **values: object) -> None:
        super().__init__(why)
        self.status, self.why, self.values = status, why, values
