"""The one family of exceptions, which commands and pages turn into messages."""

from .messages import Message, message


class VocabError(Exception):
    """Something a user can put right. The message names the thing, the cause and the way out."""

    @property
    def message(self) -> str:
        """The same text as `str(error)`, but a `Message` keeps its code and data."""
        given = self.args[0] if self.args else None
        return given if isinstance(given, Message) else str(self)


class ReadError(VocabError):
    """A file cannot be read."""

    def __init__(self, file: str, cause: str, line: int | None = None) -> None:
        super().__init__(at_place(file, cause, line))
        self.file = file
        self.cause = cause
        self.line = line


class NotExpressibleError(VocabError):
    """A format has no way to write one of the statements."""


def at_place(file: str, cause: str, line: int | None = None) -> Message:
    """A cause with the file and line that it is about."""
    if not line:
        return message("in_file", "%(file)s: %(cause)s", file=file, cause=cause)
    return message(
        "at_line", "%(file)s, line %(line)s: %(cause)s", file=file, line=str(line), cause=cause
    )
