"""The one exception of the package."""


class Error(RuntimeError):
    """Its text is a sentence for the user, and `code` names the kind, such as "not-planar"."""

    def __init__(self, sentence: str, code: str = "invalid-option") -> None:
        super().__init__(sentence)
        self.code = code
