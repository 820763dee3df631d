"""Calls into the C ABI, so that they release the GIL and can be interrupted."""

from __future__ import annotations

import signal
import sys
import threading
import warnings
from ctypes import CFUNCTYPE, byref, c_bool, c_char_p, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, NamedTuple

from ._errors import BY_CODE, Error, ParseError, ReadingWarning, RequestError
from ._header import Library
from ._numbers import integer_of

lib = Library(Path(__file__).parent)

VERSION: str = lib.fpk_version().decode()
MAX_LISTED = 1 << 20
_CANCELLED = 8
# A call runs on the calling thread for this long. Past it, it starts again on a worker.
_PATIENCE_MICROSECONDS = 50_000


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


class _Context(Handle):
    """With the warnings of its last call."""

    def listen(self) -> None:
        # The callback runs no bytecode, so no signal handler can raise inside it.
        self.warnings: list[bytes] = []
        self.handler = CFUNCTYPE(None, c_size_t, c_char_p)(self.warnings.insert)
        lib.fpk_context_set_warning_handler(self, self.handler, sys.maxsize)


def _new_context(settings: Settings, microseconds: int) -> _Context:
    budget, threads, memory_limit = settings
    ctx = _Context(lib.fpk_context_new())
    if not ctx:
        raise BY_CODE["too_large"]("out of memory: the system refused the room for a context")
    ctx.listen()
    if budget is not None:
        lib.fpk_context_set_budget(ctx, c_uint64(min(natural(budget, "budget"), 2**64 - 1)))
    lib.fpk_context_set_threads(ctx, c_size_t(min(natural(threads, "threads"), 2**16)))
    if memory_limit is not None:
        lib.fpk_context_set_memory_limit(ctx, c_size_t(min(natural(memory_limit, "memory_limit"), sys.maxsize)))
    lib.fpk_context_set_time_limit(ctx, c_uint64(microseconds))
    return ctx


class _PerThread(threading.local):
    def __init__(self) -> None:
        self.ctx = _new_context(DEFAULTS, _PATIENCE_MICROSECONDS)


_per_thread = _PerThread()


def _start(worker: threading.Thread) -> bool:
    """Whether the system gave a thread. It takes no signals, since Sage's handler may leave by longjmp."""
    set_mask: Any = getattr(signal, "pthread_sigmask", None)
    before = set_mask and set_mask(signal.SIG_BLOCK, ())
    try:
        if set_mask:
            set_mask(signal.SIG_BLOCK, signal.valid_signals())
        worker.start()
    except RuntimeError:
        return False
    finally:
        if set_mask:
            set_mask(signal.SIG_SETMASK, before)
    return True


def _on_worker(function: Any, ctx: Handle, arguments: tuple[object, ...]) -> int:
    """Waits in Python, where Ctrl-C and Sage's alarm raise as usual, and then cancels the call."""
    statuses: list[int] = []
    done = threading.Event()

    def work() -> None:
        statuses.append(function(ctx, *arguments))
        done.set()

    try:
        if not _start(threading.Thread(target=work, name="factorpk", daemon=True)):
            work()
        while not done.wait(0.02):
            pass
    except BaseException:
        lib.fpk_context_cancel(ctx)
        done.wait(1)
        raise
    return statuses[0]


def call(function: Any, *arguments: object, settings: Settings = DEFAULTS) -> None:
    ctx = _per_thread.ctx if settings == DEFAULTS else _new_context(settings, _PATIENCE_MICROSECONDS)
    status = function(ctx, *arguments)
    if status == _CANCELLED:
        ctx.warnings.clear()
        ctx = _new_context(settings, 0)
        status = _on_worker(function, ctx, arguments)
    while ctx.warnings:
        warn(ctx.warnings.pop(0).decode())
    if status:
        raise BY_CODE.get(lib.fpk_status_name(status).decode(), Error)(lib.fpk_context_error(ctx).decode())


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


def pack(integers: list[int], width: int) -> Any:
    """Nonnegative integers as an array of `width` words each."""
    array = c_uint64 * (width * len(integers))
    return array.from_buffer_copy(b"".join([n.to_bytes(8 * width, "little") for n in integers]))


def pointers(handles: list[Handle]) -> Any:
    """An array that keeps its handles alive, for a worker that outlasts an interrupt."""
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
