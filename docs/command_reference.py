"""Writes the generated parts of commands.md from the commands' own parsers, for `make docs`."""

import textwrap
from argparse import Action, ArgumentParser

import django
from django.core.management import load_command_class


def reference(name: str) -> str:
    """A command's summary, its usage line and a table of its arguments, in Markdown."""
    django.setup()
    command = load_command_class("concepts", name)
    # A bare parser, without the options that Django gives every command.
    parser = ArgumentParser(add_help=False)
    command.add_arguments(parser)
    arguments = sorted(parser._actions, key=lambda argument: bool(argument.option_strings))
    # Lines break between arguments only.
    words = " ".join(_usage(argument).replace(" ", "\0") for argument in arguments)
    usage = textwrap.fill(
        f"vocabserver {name} {words}",
        width=100,
        initial_indent=" " * 4,
        subsequent_indent=" " * 8,
        break_on_hyphens=False,
    )
    parts = [command.help, usage.replace("\0", " ")]
    if rows := [_row(argument) for argument in arguments if argument.help]:
        parts.append("\n".join(["| Argument | Meaning |", "|---|---|", *rows]))
    return "\n\n".join(parts) + "\n"


def _value(argument: Action) -> str:
    """What stands for the argument's value, or nothing for a switch."""
    if argument.nargs == 0:
        return ""
    choices = "|".join(argument.choices or ())
    return choices or str(argument.metavar or argument.dest.upper())


def _usage(argument: Action) -> str:
    """argparse's own usage line differs between versions of Python."""
    text = " ".join([*argument.option_strings[:1], _value(argument)]).strip()
    if argument.nargs in ("*", "+"):
        text += "..."
    return text if argument.required and argument.nargs != "*" else f"[{text}]"


def _row(argument: Action) -> str:
    name = f"{', '.join(argument.option_strings)} {_value(argument)}".strip()
    cells = (f"`{name}`", str(argument.help))
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"
