"""Calls into the C ABI, so that they release the GIL and can be interrupted."""

from __future__ import annotations

import sys
import threading
import warnings
from collections.abc import Iterator
from ctypes import CFUNCTYPE, byref, c_bool, c_char_p, c_int, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, NamedTuple

from ._errors import BY_CODE, Error, ParseError, ReadingWarning, RequestError
from ._header import Library
from ._numbers import integer_of

lib = Library(Path(__file__).parent)

VERSION: str = lib.fpk_version().decode()
MAX_LISTED = 1 << 20
# A poll takes the GIL, for which it may wait 5 ms.
_POLL_MICROSECONDS = 50_000
# The poll is declared without the arguments that it does not use.
_POLL, _WARNING_HANDLER = CFUNCTYPE(c_int), CFUNCTYPE(None, c_size_t, c_char_p)


class Handle(c_void_p):
    """Owns any handle of the library."""

    def __del__(self, free: Any = lib.fpk_free) -> None:
        free(self)

    def text(self) -> str:
        out = c_char_p()
        call(lib.fpk_text, self, byref(out))
        return (out.value or b"").decode()


class Settings(NamedTuple):
    """The keywords that every question takes."""

    budget: int | None = None
    threads: int = 1
    memory_limit: int | None = None


DEFAULTS = Settings()


def natural(n: int, what: str) -> int:
    if (value := integer_of(n, what)) < 0:
        raise RequestError(f"{what} cannot be negative")
    return value


def warn(message: str) -> None:
    """The warning points at the first caller outside the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, ReadingWarning, stacklevel=level)


def _watch(interrupts: list[BaseException]) -> Iterator[bool]:
    """Each step is one poll, in which Python runs the signal handlers that wait. What they raise ends the call.

    It is a generator so that every step starts inside the ``try``. On entering a function, they could raise outside it.
    """
    while True:
        try:
            while True:
                yield bool(interrupts)
        except GeneratorExit:
            return
        except BaseException as error:
            interrupts.append(error)


class _Context:
    def __init__(self, settings: Settings) -> None:
        self.handle = ctx = Handle(lib.fpk_context_new())
        if not ctx:
            raise BY_CODE["too_large"]("out of memory: the system refused the room for a context")
        if settings.budget is not None:
            lib.fpk_context_set_budget(ctx, min(natural(settings.budget, "budget"), 2**64 - 1))
        lib.fpk_context_set_threads(ctx, min(natural(settings.threads, "threads"), 2**16))
        lib.fpk_context_set_memory_limit(ctx, min(natural(settings.memory_limit or 0, "memory_limit"), sys.maxsize))
        self.warnings: list[bytes] = []
        self.interrupts: list[BaseException] = []
        # This callback runs no bytecode, so no signal handler can raise inside it.
        self._on_warning = _WARNING_HANDLER(self.warnings.insert)
        lib.fpk_context_set_warning_handler(ctx, self._on_warning, sys.maxsize)
        # Only the main thread runs signal handlers.
        if threading.current_thread() is threading.main_thread():
            next(watcher := _watch(self.interrupts))
            self._on_poll = _POLL(watcher.__next__)
            lib.fpk_context_set_poll(ctx, self._on_poll, None)
            lib.fpk_context_set_poll_interval(ctx, _POLL_MICROSECONDS)


class _PerThread(threading.local):
    def __init__(self) -> None:
        # A signal handler may ask a question in the middle of a call, so a context is taken out while it is used.
        self.spare: list[_Context] = []


_per_thread = _PerThread()


def call(function: Any, *arguments: object, settings: Settings = DEFAULTS) -> None:
    spare = _per_thread.spare if settings == DEFAULTS else []
    ctx = spare.pop() if spare else _Context(settings)
    status = function(ctx.handle, *arguments)
    if ctx.interrupts:
        raise ctx.interrupts[0]
    while ctx.warnings:
        warn(ctx.warnings.pop(0).decode())
    if status:
        raise BY_CODE.get(lib.fpk_status_name(status).decode(), Error)(lib.fpk_context_error(ctx.handle).decode())
    spare.append(ctx)


def new(function: Any, *arguments: object, settings: Settings = DEFAULTS) -> Handle:
    """The handle that a function writes. It is false if that is NULL."""
    out = Handle()
    call(function, *arguments, byref(out), settings=settings)
    return out


def size(function: Any, *arguments: object, settings: Settings = DEFAULTS) -> int:
    out = c_size_t()
    call(function, *arguments, byref(out), settings=settings)
    return out.value


def flag(function: Any, *arguments: object, settings: Settings = DEFAULTS) -> bool:
    out = c_bool()
    call(function, *arguments, byref(out), settings=settings)
    return out.value


def encode(text: str) -> bytes:
    if "\0" in text:
        raise ParseError("the text has a NUL character")
    return text.encode(errors="surrogatepass")


def to_string(text: str) -> Handle:
    return new(lib.fpk_string_new, encode(text))


def pack(integers: list[int], width: int) -> Any:
    """Nonnegative integers as an array of `width` words each."""
    array = c_uint64 * (width * len(integers))
    return array.from_buffer_copy(b"".join([n.to_bytes(8 * width, "little") for n in integers]))


def pointers(handles: list[Handle]) -> Any:
    """An array that keeps its handles alive."""
    array: Any = (c_void_p * len(handles))(*handles)
    array.owners = handles
    return array


def unpack(function: Any, handle: Handle, count: int, width: int) -> list[int]:
    words = (c_uint64 * (count * width))()
    call(function, handle, words, c_size_t(count * width))
    if width == 1:
        return words[:]
    data = bytes(words)
    return [int.from_bytes(data[8 * width * i : 8 * width * (i + 1)], "little") for i in range(count)]


def to_int(n: int) -> Handle:
    width = (n.bit_length() + 63) // 64
    return new(lib.fpk_int_from_words, pack([n], width), c_size_t(width))


def from_int(n: Handle) -> int:
    return unpack(lib.fpk_int_get_words, n, 1, size(lib.fpk_int_word_count, n))[0]


if sys.byteorder != "little":
    raise ImportError("the Python binding of factorpk needs a little-endian machine")
