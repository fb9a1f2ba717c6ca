"""Every function, class, method and argument of a released vocabserver is still there.

Apart from tests/, as it reads the released source from git's history.
"""

import ast
import inspect
import subprocess
from importlib import import_module
from pathlib import PurePosixPath

import pytest
from django.urls import get_resolver
from test_upgrade import RELEASED

from tests.servers import ROOT

REMOVED = {
    # What replayed requests and kept their HTML. A job is an action with plain arguments.
    "concepts.admin.jobs.replay",
    "concepts.admin.jobs.pages.in_background",
    "concepts.admin.jobs.pages.post_in_background",
    "concepts.admin.jobs.pages.with_kept_answers",
    # Our own extraction of messages. `make messages` runs Django's.
    "concepts.locale.extraction",
}


def git(*arguments):
    return subprocess.check_output(["git", *arguments], cwd=ROOT, text=True)


def released_modules(commit):
    for path in git("ls-tree", "-r", "--name-only", commit, "concepts", "vocabserver").split():
        parts = PurePosixPath(path).with_suffix("").parts
        if path.endswith(".py") and parts[-1] != "__main__":
            name = ".".join(parts).removesuffix(".__init__")
            yield name, ast.parse(git("show", f"{commit}:{path}"))


def definitions(node):
    """The public names that a module or a class defines, each with its node."""
    for each in node.body:
        if isinstance(each, ast.FunctionDef | ast.ClassDef):
            names = [each.name]
        elif isinstance(each, ast.Assign | ast.AnnAssign):
            targets = each.targets if isinstance(each, ast.Assign) else [each.target]
            names = [target.id for target in targets if isinstance(target, ast.Name)]
        else:
            continue
        yield from ((name, each) for name in names if name[0] != "_" or name == "__init__")


def takes_the_same_arguments(owner, released):
    """Whether it takes the fullest call by position and by name, and the shortest one."""
    # A property takes none.
    if not callable(function := getattr(owner, released.name, None)):
        return bool(released.decorator_list)
    arguments, signature = released.args, inspect.signature(function)
    positional = [each.arg for each in (*arguments.posonlyargs, *arguments.args)]
    if inspect.ismethod(function):
        positional = positional[1:]
    required = positional[: len(positional) - len(arguments.defaults)]
    keywords = dict.fromkeys(each.arg for each in arguments.kwonlyargs)
    try:
        bound = signature.bind(*positional, **keywords).arguments
        signature.bind(*required, **keywords)
    except TypeError:
        return False
    return all(name == value for name, value in bound.items() if isinstance(value, str))


def has(owner, name):
    """A field of a dataclass, form or serializer is no attribute of its class."""
    if inspect.ismodule(owner):
        return hasattr(owner, name)
    fields = ("__annotations__", "base_fields", "_declared_fields", "__dataclass_fields__")
    return name in dir(owner) or any(name in getattr(owner, each, ()) for each in fields)


def breaks(path, owner, released):
    for name, node in definitions(released):
        place = f"{path}.{name}"
        if place in REMOVED or name == "Meta":
            continue
        if not has(owner, name):
            yield f"{place} is gone"
        elif isinstance(node, ast.ClassDef):
            yield from breaks(place, getattr(owner, name), node)
        elif isinstance(node, ast.FunctionDef) and not takes_the_same_arguments(owner, node):
            yield f"{place} takes other arguments"


@pytest.mark.parametrize("commit", RELEASED)
def test_what_a_program_could_call_is_still_there(commit):
    assert get_resolver().url_patterns
    found = []
    for name, tree in released_modules(commit):
        if name not in REMOVED:
            try:
                found += breaks(name, import_module(name), tree)
            except ImportError:
                found.append(f"{name} is gone")
    assert not found, "\n".join(["Keep these, or add rows to concepts/aliases.py:", *found])
