"""Python functions that stand in for included ones: `aiocj run --functions FILE.py`."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from types import CoroutineType, ModuleType

from aiocj_py.errors import AiocjError
from aiocj_py.ir.data import Data
from aiocj_py.ir.expressions import Long
from aiocj_py.limits import MAX_VALUE_DEPTH
from aiocj_py.semantics.values import Fault, List, Record, Value, from_data, to_data


class StandIns:
    """Functions by name. Calls take no lock, so they may overlap."""

    def __init__(self, functions: Mapping[str, Callable[..., object]], file: Path | None = None) -> None:
        self._functions = dict(functions)
        self._file = file
        self.names = frozenset(functions)

    def call(self, name: str, arguments: Sequence[Data], names: Sequence[str] = ()) -> Data:
        """The function's result, or a `Fault` that names it. `names` is empty, or has a name for each argument."""
        if name not in self._functions:
            raise Fault(f"there is no stand-in for {name}", "Call")
        function, plain = self._functions[name], [int(value) if type(value) is Long else value for value in arguments]
        try:
            result = function(**dict(zip(names, plain, strict=True))) if names else function(*plain)
            if isinstance(result, CoroutineType):
                import asyncio

                result = asyncio.run(result)
        except BaseException as error:  # even `sys.exit` is the function's failure, and not our exit
            raise Fault(f"the function {name} {_what_happened(error, self._file)}", "Call") from error
        try:
            return to_data(_value(result, MAX_VALUE_DEPTH))
        except Fault as fault:
            raise Fault(f"the function {name} returned {fault}", "Call") from None


def _value(result: object, levels: int) -> Value:
    """Raises a `Fault` whose cause completes "the function returned"."""
    match result:
        case None | bool() | str() | float():
            return _bounded(lambda: from_data(result))
        case numbers.Integral() if -(2**63) <= int(result) < 2**63:
            return int(result)
        case numbers.Integral():
            raise Fault("an integer of more than 64 bits")
        case list() | tuple() | Mapping() if not levels:
            raise Fault(f"lists or dictionaries more than {MAX_VALUE_DEPTH} deep")
        case list() | tuple():
            items = [_value(item, levels - 1) for item in result]
            return _bounded(lambda: List(items))
        case Mapping() if all(isinstance(key, str) for key in result):
            fields = {str.__str__(key): _value(item, levels - 1) for key, item in result.items()}
            return _bounded(lambda: Record(fields))
        case Mapping():
            raise Fault("a dictionary with a key that is not a str")
    raise Fault(
        f"a value of type {type(result).__name__}, but a result is made of str, int, float, bool, None, list and dict"
    )


def _bounded(make: Callable[[], Value]) -> Value:
    try:
        return make()
    except Fault as excess:
        raise Fault(f"too much: {excess}") from None


def _what_happened(error: BaseException, file: Path | None) -> str:
    """What the user's code did, with the last line of their file that it passed through."""
    where = ""
    frame = error.__traceback__
    while frame:
        if file and frame.tb_frame.f_code.co_filename == str(file.absolute()):
            where = f" ({file}:{frame.tb_lineno})"
        frame = frame.tb_next
    if isinstance(error, SystemExit):
        return f"called sys.exit({'' if error.code is None else repr(error.code)}){where}"
    said = ""
    with suppress(Exception):  # its `__str__` is the user's code too
        said = " ".join(str(error).splitlines())
    return f"raised {type(error).__name__}{f': {said}' if said else ''}{where}"


@contextmanager
def load(file: Path) -> Iterator[StandIns]:
    """Run the file once, and offer its top-level functions. Its neighbours can be imported until the block ends."""
    try:
        source = file.read_bytes()
    except OSError as error:
        raise AiocjError(f"cannot read the functions in {file}: {error.strerror}") from None
    try:
        code = compile(source, str(file.absolute()), "exec", dont_inherit=True)
    except SyntaxError as error:
        raise AiocjError(f"{file}:{error.lineno or 1}: this is not valid Python: {error.msg}") from None
    except (ValueError, RecursionError, MemoryError):
        raise AiocjError(f"{file} is not Python source") from None
    with _importable(file) as module:
        try:
            exec(code, vars(module))
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            raise AiocjError(f"cannot load the functions in {file}: it {_what_happened(error, file)}") from error
        yield StandIns(_own_functions(module, source, file.resolve().parent), file)


@contextmanager
def _importable(file: Path) -> Iterator[ModuleType]:
    """A fresh module that its neighbours can import back. Afterwards, another run finds none of them cached."""
    folder = file.resolve().parent
    before = set(sys.modules)
    name = file.stem
    while name in before or name in sys.stdlib_module_names:
        name += "_"
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(file.absolute())
    sys.path.append(str(folder))  # last, so that a neighbour called `queue.py` cannot replace the one that we import
    sys.path_importer_cache.pop(str(folder), None)
    try:
        yield module
    finally:
        for loaded in set(sys.modules) - before:
            if loaded == name or _is_neighbour(loaded, folder):
                del sys.modules[loaded]
        with suppress(ValueError):
            del sys.path[-1 - sys.path[::-1].index(str(folder))]


def _is_neighbour(module: str, folder: Path) -> bool:
    top = module.partition(".")[0]
    origin = Path(getattr(sys.modules.get(module), "__file__", None) or "")
    return top != __name__.partition(".")[0] and (origin == folder / f"{top}.py" or origin.is_relative_to(folder / top))


def _own_functions(module: ModuleType, source: bytes, folder: Path) -> dict[str, Callable[..., object]]:
    """Those that the file defines or takes from a neighbour. `from time import sleep` must not replace a service."""
    import symtable
    from importlib.util import decode_source

    symbols = symtable.symtable(decode_source(source), module.__name__, "exec").get_symbols()
    assigned = {symbol.get_name() for symbol in symbols if symbol.is_assigned()}
    found = {}
    for name, value in vars(module).items():
        if callable(value) and not isinstance(value, type):
            home = str(getattr(value, "__module__", ""))
            if name in assigned or home == module.__name__ or _is_neighbour(home, folder):
                found[name] = value
    return found
