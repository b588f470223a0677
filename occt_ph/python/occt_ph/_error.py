"""The one exception of the package."""

from typing import Any, Iterable


class Error(RuntimeError):
    """Its text is a sentence for the user, and `code` names the kind, such as "not-planar".

    For the code "gap", `places` has the two ends of each gap.
    """

    def __init__(self, sentence: str, code: str = "invalid-option", places: Iterable[Any] = ()) -> None:
        super().__init__(sentence)
        self.code = code
        self.places = list(places)


#: The add-on must have an Error where this package is missing. It puts a class here that is both.
raised_as = Error


def failure(sentence: str, code: str = "invalid-option", places: Iterable[Any] = ()) -> Error:
    return raised_as(sentence, code, places)
