import gc
import os

# Set before numpy loads: test processes run side by side, and threads only get in their way.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
os.environ.setdefault("MPLBACKEND", "Agg")
# For the processes that this one starts: glibc keeps freed arrays' pages, which saves system time.
os.environ.setdefault("MALLOC_MMAP_THRESHOLD_", str(2**25))
os.environ.setdefault("MALLOC_TRIM_THRESHOLD_", str(2**29))

from pathlib import Path  # noqa: E402
from typing import NamedTuple  # noqa: E402

import pytest  # noqa: E402
from hypothesis import Phase, settings  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=12,
    phases=[Phase.explicit, Phase.generate],
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--need-programs", action="store_true", help="fail, and do not skip, without a program")
    parser.addoption("--thorough", action="store_true", help="add the deeper runs")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--thorough"):
        for item in (item for item in items if item.get_closest_marker("thorough")):
            item.add_marker(pytest.mark.skip("a deeper run: pass --thorough"))


def pytest_collection_finish():
    gc.collect()
    gc.freeze()  # the libraries and the tests stay, so the collector need not search them again and again


def pytest_runtest_setup(item):
    """A test is marked with the name of each program that it runs."""
    from biotfem.comparisons.programs.choosing import chosen_program
    from biotfem.problems import InputError

    for name in filter(item.get_closest_marker, ("calculix", "opensees")):
        try:
            chosen_program(name).words(Path("model"))
        except InputError as missing:
            if item.config.getoption("--need-programs"):
                pytest.fail(str(missing), pytrace=False)
            pytest.skip(f"tests that run {name} are skipped: {missing.remedy}")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def command(capsys, tmp_path, monkeypatch):
    """Runs `biotfem` in this process, in a scratch directory."""
    from biotfem.cli import main

    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Outcome(stop.value.code, *capsys.readouterr())

    return run
