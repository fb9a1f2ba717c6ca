"""Limits on a worker's memory, priority and network, as far as the operating system allows."""

import ctypes
import errno
import os
import platform
import struct
import sys
from contextlib import suppress
from pathlib import Path

# For each processor: the kernel's name for its calling convention, and the number of socket().
_SOCKET_CALLS = {"x86_64": (0xC000003E, 41), "aarch64": (0xC00000B7, 198)}
_PR_SET_SECCOMP, _PR_SET_NO_NEW_PRIVS, _FILTER_MODE = 22, 38, 2
_LOAD, _JUMP_IF_EQUAL, _RETURN = 0x20, 0x15, 0x06
_CALL_FIELD, _CONVENTION_FIELD = 0, 4
_FAIL, _ALLOW = 0x00050000, 0x7FFF0000


def limit_resources(megabytes: int) -> None:
    """Allow this much more memory than the process has now, and no core dump when it runs out."""
    if sys.platform == "win32":
        return
    import resource

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # macOS has no /proc, and an operator may have set a lower limit already.
    with suppress(OSError, ValueError):
        pages = int(Path("/proc/self/statm").read_text().split()[0])
        limit = pages * resource.getpagesize() + (megabytes << 20)
        resource.setrlimit(resource.RLIMIT_AS, (limit, limit))


def give_way() -> None:
    """Let the server's own requests have the processor first."""
    if sys.platform != "win32":
        os.nice(5)


def forbid_sockets() -> None:
    """On Linux, a seccomp filter makes socket() fail in this thread and those that it starts."""
    if sys.platform != "linux" or platform.machine() not in _SOCKET_CALLS:
        return
    convention, socket_call = _SOCKET_CALLS[platform.machine()]
    steps = [
        (_LOAD, 0, 0, _CONVENTION_FIELD),
        (_JUMP_IF_EQUAL, 0, 3, convention),
        (_LOAD, 0, 0, _CALL_FIELD),
        (_JUMP_IF_EQUAL, 0, 1, socket_call),
        (_RETURN, 0, 0, _FAIL | errno.EACCES),
        (_RETURN, 0, 0, _ALLOW),
    ]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *step) for step in steps))
    program = struct.pack("HP", len(steps), ctypes.addressof(code))
    prctl, word = ctypes.CDLL(None).prctl, ctypes.c_ulong
    prctl(_PR_SET_NO_NEW_PRIVS, word(1), word(0), word(0), word(0))
    prctl(_PR_SET_SECCOMP, word(_FILTER_MODE), program, word(0), word(0))
